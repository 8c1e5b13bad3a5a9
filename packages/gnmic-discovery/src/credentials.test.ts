import { expect, test } from "vitest";
import { holdsCredential } from "./credentials.ts";

test("these fields hold credentials", () => {
  const fields = `tacacs_key tacacsKey TACACS-KEY2 tacacskey radius_server_key bgp_md5_key ssh_key
    cf_snmp_ro_community snmpV2Community rw_community community_string snmpv3_priv wifi_psk key_string
    login netbox_custom_field_login adminPass enable_password example.com/ospf-key`.split(/\s+/);
  expect(fields.filter((field) => !holdsCredential(field, "hush"))).toEqual([]);
});

test("these do not", () => {
  const fields = `community bgp_community bgp_community_string community_name keyboard site_key key
    monkey hockey_rink turnkey tacacs_key_id ssh_public_key keychain last_login login_banner bypass
    passive compass pin_code auth_method snmp_location tacacs_server access_site_key routing_key
    client_region_key bgp_keepalive app.kubernetes.io/name`.split(/\s+/);
  expect(fields.filter((field) => holdsCredential(field, "hush"))).toEqual([]);
});

test.each([
  ["notes", "{'user': 'ops', 'password': 'hush'}", true],
  ["notes", '{"radius_key": "hush"}', true],
  ["notes", "user=ops pwd=hush", true],
  ["console", "ssh://ops:hush@console.example", true],
  ["blob", "-----BEGIN EC PRIVATE KEY-----", true],
  ["notes", "{'rack': 4}", false],
  ["notes", "ask for the password", false],
  ["console", "ssh://ops@console.example:22", false],
  ["community", "65000:100", false],
  ["ssh_login", "enabled", false],
  ["snmp_auth", "SHA-256", false],
  ["password", "true", true],
])("%s=%s: %s", (field, value, holds) => {
  expect(holdsCredential(field, value)).toBe(holds);
});
