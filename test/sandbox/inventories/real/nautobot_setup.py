import os


def configure():
    os.environ["NAUTOBOT_ROOT"] = os.environ["HOME"]
    os.environ["NAUTOBOT_REDIS_HOST"] = "127.0.0.1"
    os.environ["NAUTOBOT_REDIS_PORT"] = os.environ["REDIS_PORT"]
    import nautobot

    nautobot.setup(os.path.join(os.path.dirname(__file__), "nautobot_config.py"))


def migrate():
    from django.core.management import call_command

    call_command("migrate", run_syncdb=True, verbosity=0)


def token():
    from nautobot.users.models import Token, User

    user = User.objects.get_or_create(username="admin", is_superuser=True)[0]
    return f"Token {Token.objects.create(user=user).key}"


def export(tenant):
    from django.test import Client
    from nautobot.users.models import User

    browser = Client(HTTP_HOST="127.0.0.1")
    browser.force_login(User.objects.get(username="admin"))
    return browser.get(f"/api/dcim/devices/?format=csv&tenant={tenant}").getvalue().decode()


def set_devices(tenant, devices):
    from functools import cache

    from nautobot.dcim import models as dcim
    from nautobot.extras.models import Role, SecretsGroup, Status, Tag
    from nautobot.ipam.models import IPAddress, Namespace, Prefix
    from nautobot.tenancy.models import Tenant

    @cache
    def one(model, /, **fields):
        return model.objects.get_or_create(**fields)[0]

    owner, active = one(Tenant, name=tenant), one(Status, name="Active")
    site = one(dcim.LocationType, name="Site")
    space = one(Namespace, name=tenant)
    parent = Prefix.objects.filter(namespace=space).first() or Prefix.objects.create(
        prefix="127.0.0.0/8", namespace=space, status=active
    )
    stored = dcim.Device.objects.filter(tenant=owner)
    stored.update(primary_ip4=None, name=None)
    IPAddress.objects.filter(parent=parent).delete()
    stored.exclude(serial__in=devices).delete()
    known = {device.serial: device for device in stored}
    rows = [known.get(key) or dcim.Device(serial=key, tenant=owner, status=active) for key in devices]
    ips = {
        key: IPAddress(address=it["ip"], parent=parent, status=active)
        for key, it in devices.items()
        if it["ip"]
    }
    IPAddress.objects.bulk_create(ips.values())
    for row, it in zip(rows, devices.values()):
        maker = one(dcim.Manufacturer, name=it.get("manufacturer", "Nokia"))
        row.name = it["name"]
        row.primary_ip4 = ips.get(row.serial)
        row.location = one(dcim.Location, name=it.get("site", "Lab"), location_type=site, status=active)
        row.role = one(Role, name=it.get("role", "Leaf"))
        row.platform = one(dcim.Platform, name=it["platform"]) if "platform" in it else None
        row.device_type = one(dcim.DeviceType, manufacturer=maker, model="Box")
        row.secrets_group = one(SecretsGroup, name="logins")
    dcim.Device.objects.bulk_create(row for row in rows if row.serial not in known)
    dcim.Device.objects.bulk_update(known.values(), ["name", "primary_ip4", "location"])
    for row, it in zip(rows, devices.values()):
        if "tags" in it:
            row.tags.set([one(Tag, name=tag) for tag in it["tags"]])
        if "chassis" in it:
            # Its name is unique, so a later tenant takes it over.
            chassis = one(dcim.VirtualChassis, name=it["chassis"])
            chassis.members.update(virtual_chassis=None)
            dcim.Device.objects.filter(pk=row.pk).update(virtual_chassis=chassis, vc_position=1)
            dcim.VirtualChassis.objects.filter(pk=chassis.pk).update(master=row)
