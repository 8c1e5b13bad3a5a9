import os


def configure():
    os.environ["NETBOX_ROOT"] = os.environ["HOME"]
    os.environ["NETBOX_CONFIGURATION"] = "netbox_config"
    os.environ["DJANGO_SETTINGS_MODULE"] = "netbox.settings"


def migrate():
    from django.core.management import call_command

    call_command("migrate", verbosity=0)


def token():
    from users.models import Token, User

    made = Token(user=User.objects.get_or_create(username="admin", is_superuser=True)[0])
    made.save()
    return f"Bearer nbt_{made.key}.{made.token}"


def export(tenant):
    from django.test import Client
    from users.models import User

    browser = Client(HTTP_HOST="127.0.0.1")
    browser.force_login(User.objects.get(username="admin"))
    return browser.get(f"/dcim/devices/?export&tenant={tenant}").getvalue().decode()


def set_devices(tenant, devices):
    from functools import cache

    from dcim import models as dcim
    from django.utils.text import slugify
    from extras.models import Tag
    from ipam.models import IPAddress
    from tenancy.models import Tenant

    @cache
    def named(model, name):
        return model.objects.get_or_create(name=name, slug=slugify(name))[0]

    @cache
    def made_by(maker):
        manufacturer = named(dcim.Manufacturer, maker)
        return dcim.DeviceType.objects.get_or_create(manufacturer=manufacturer, model="Box", slug="box")[0]

    owner = named(Tenant, tenant)
    stored = dcim.Device.objects.filter(tenant=owner)
    stored.update(primary_ip4=None, name=None)
    IPAddress.objects.filter(tenant=owner).delete()
    stored.exclude(serial__in=devices).delete()
    known = {device.serial: device for device in stored}
    rows = [known.get(key) or dcim.Device(serial=key, tenant=owner) for key in devices]
    ips = {key: IPAddress(address=it["ip"], tenant=owner) for key, it in devices.items() if it["ip"]}
    IPAddress.objects.bulk_create(ips.values())
    for row, it in zip(rows, devices.values()):
        row.name = it["name"]
        row.primary_ip4 = ips.get(row.serial)
        row.site = named(dcim.Site, it.get("site", "Lab"))
        row.role = named(dcim.DeviceRole, it.get("role", "Leaf"))
        row.platform = named(dcim.Platform, it["platform"]) if "platform" in it else None
        row.device_type = made_by(it.get("manufacturer", "Nokia"))
        if "contextBytes" in it:
            row.local_context_data = {"padding": "x" * it["contextBytes"]}
    dcim.Device.objects.bulk_create(row for row in rows if not row.pk)
    dcim.Device.objects.bulk_update([known[key] for key in known], ["name", "primary_ip4", "site"])
    for row, it in zip(rows, devices.values()):
        if "tags" in it:
            row.tags.set([named(Tag, tag) for tag in it["tags"]])
        if "chassis" in it:
            chassis = dcim.VirtualChassis.objects.create(name=it["chassis"])
            dcim.Device.objects.filter(pk=row.pk).update(virtual_chassis=chassis, vc_position=1)
            dcim.VirtualChassis.objects.filter(pk=chassis.pk).update(master=row)
        if "scrapePorts" in it:
            context = {"prometheus-plugin-prometheus-sd": [{"port": port} for port in it["scrapePorts"]]}
            dcim.Device.objects.filter(pk=row.pk).update(local_context_data=context)
