import { parseDuration } from "@gnmic-ts/controller-runtime/resource";
import { objectName, type Draft } from "./draft.ts";
import { addSecret, type SecretValue } from "./secrets.ts";
import { namesVariable, type Setting } from "./setting.ts";

/** A device's own setting, or else the global one. */
type Lookup = (key: string, globalKey?: string) => Setting | undefined;

/** Turns the connection settings of devices into profiles, one for all that agree. */
export class Profiles {
  /** Names by content. */
  readonly #profiles = new Map<string, string>();
  readonly #secrets = new Map<string, string>();
  /** Where it says that a device's certificate is checked. */
  #verified: Pick<Setting, "line"> | undefined;
  #allVerified = true;

  constructor(
    private readonly draft: Draft,
    private readonly globals: Setting,
  ) {}

  /** The name of the profile for a device with these settings of its own. */
  of(own: Setting | undefined, device: string): string {
    const lookup: Lookup = (key, globalKey = key) => {
      const fallback = this.globals.get(globalKey);
      return own?.get(key) ?? fallback;
    };
    const wish = this.#profiles.size === 0 ? this.draft.options.name : family(device);
    const encoding = this.#plain(lookup("encoding"))?.toUpperCase().replace("-", "_");
    const spec = {
      credentialsRef: this.#credentials(lookup, wish),
      tls: this.#tls(lookup, own),
      encoding: encoding === "JSON" ? undefined : encoding,
      timeout: this.#atLeast("1s", lookup("timeout")),
      retryTimer: this.#atLeast("2s", lookup("retry-timer", "retry")),
      gzipCompression: lookup("gzip")?.flag() || undefined,
      proxy: this.#proxy(own?.get("proxy")),
      tcpKeepAlive: this.#atLeast("1s", own?.get("tcp-keepalive")),
      grpcKeepAlive: this.#keepAlive(own?.get("grpc-keepalive")),
    };
    return once(this.#profiles, spec, () => {
      const name = this.draft.name("TargetProfile", wish, own ?? this.globals);
      this.draft.add("TargetProfile", name, { spec });
      return name;
    });
  }

  /** The Cluster's `clientTLS`, which checks the certificates of all devices or of none. */
  clientTLS(): { bundleRef: string } | undefined {
    if (!this.#verified) return undefined;
    const { draft } = this;
    if (!this.#allVerified) {
      const message =
        "Certificates are no longer checked, as a Cluster checks all of its devices or none: give these a Cluster of their own, with clientTLS.bundleRef";
      draft.lose(this.#verified, message);
      return undefined;
    }
    const bundleRef = `${draft.options.name}-device-ca`;
    const command = `${draft.kubectl} create configmap ${bundleRef} --from-file=ca.crt=FILE`;
    draft.lose(
      this.#verified,
      `The pods wait for the roots that devices are checked by: ${command}`,
    );
    return { bundleRef };
  }

  #credentials(lookup: Lookup, wish: string): string | undefined {
    const values = ["username", "password", "token"].flatMap((key): SecretValue[] => {
      const setting = lookup(key);
      const text = setting?.text();
      if (!setting || !text) return [];
      // gNMIc leaves a `$` inside a password alone.
      const expanded = key !== "password" || text.startsWith("$");
      return [{ key, setting, fromEnvironment: expanded && namesVariable(text) }];
    });
    if (values.length === 0) return undefined;
    const content = values.map(({ key, setting }) => [key, setting.text()]);
    return once(this.#secrets, content, () => addSecret(this.draft, `${wish}-login`, values));
  }

  #tls(lookup: Lookup, own: Setting | undefined): object | undefined {
    const [insecure, skipVerify] = [lookup("insecure")?.flag(), lookup("skip-verify")?.flag()];
    const [roots, version] = [lookup("tls-ca"), this.#plain(lookup("tls-version"))];
    const tls = {
      serverName: this.#plain(lookup("tls-server-name")),
      minVersion: this.#plain(lookup("tls-min-version")) ?? version,
      maxVersion: this.#plain(lookup("tls-max-version")) ?? version,
      cipherSuites: own?.get("cipher-suites")?.texts(),
    };
    if (insecure || skipVerify) this.#allVerified = false;
    else this.#verified ??= roots ?? own ?? this.globals;
    return insecure ? undefined : tls;
  }

  #keepAlive(setting: Setting | undefined): object | undefined {
    return (
      setting && {
        time: this.#atLeast("1s", setting.get("time")),
        timeout: this.#atLeast("1s", setting.get("timeout")),
        permitWithoutStream: setting.get("permit-without-stream")?.flag(),
      }
    );
  }

  #proxy(setting: Setting | undefined): string | undefined {
    if (!setting?.text().includes("@")) return this.#plain(setting);
    this.draft.lose(setting, "The proxy is left out, as it holds a login: set the profile's proxy");
    return undefined;
  }

  #atLeast(least: string, setting: Setting | undefined): string | undefined {
    if (!setting || !this.#plain(setting)) return undefined;
    const duration = setting.duration();
    if ((parseDuration(duration) ?? Infinity) >= (parseDuration(least) ?? 0)) return duration;
    this.draft.remark(
      setting,
      `"${setting.key}" is raised to ${least}, the least that a profile takes`,
    );
    return least;
  }

  #plain(setting: Setting | undefined): string | undefined {
    if (!setting || setting.isBlank) return undefined;
    if (!namesVariable(setting.text())) return setting.text();
    this.draft.lose(setting, `"${setting.key}" comes from the environment: set it in the profile`);
    return undefined;
  }
}

/** `spine` for `spine1`, as others like it will share what is named after it. */
export function family(device: string): string {
  return objectName(device).replace(/(?<=[a-z])-?\d[-\d]*$/, "");
}

function once(known: Map<string, string>, content: unknown, make: () => string): string {
  const key = JSON.stringify(content);
  const name = known.get(key) ?? make();
  known.set(key, name);
  return name;
}
