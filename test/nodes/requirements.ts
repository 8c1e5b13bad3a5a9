import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Each program, and Debian's package for it. */
const PROGRAMS = {
  buildah: "buildah",
  containerd: "containerd",
  ctr: "containerd",
  runc: "runc",
  iptables: "iptables",
  ip: "iproute2",
  git: "git",
  unshare: "util-linux",
  nsenter: "util-linux",
  setpriv: "util-linux",
};

export const CNI_PLUGINS: string | undefined = [
  "/usr/lib/cni",
  "/usr/libexec/cni",
  "/opt/cni/bin",
].find((folder) => existsSync(join(folder, "bridge")));

export function onPath(program: string): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.map((folder) => join(folder, program)).find(existsSync);
}

/** Debian's packages for what this machine lacks. */
export function missingPackages(): string[] {
  const missing = Object.entries(PROGRAMS).flatMap(([name, from]) => (onPath(name) ? [] : from));
  return [...new Set(missing), ...(CNI_PLUGINS ? [] : ["containernetworking-plugins"])];
}

/** Why the suite cannot run here, if it cannot. */
export function obstacle(): string | undefined {
  if (process.platform !== "linux") return "The tests on real nodes need Linux.";
  if (process.getuid?.() !== 0) {
    return 'The tests on real nodes need root, to run containers: sudo env "PATH=$PATH" npm run test:nodes';
  }
  const missing = missingPackages().join(" ");
  return missing ? `The tests on real nodes need more: apt-get install ${missing}` : undefined;
}
