// Makes one system's archive, and for Linux with glibc its .deb.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { description, version } from "../../package.json";
import { buildFor, isThisSystem } from "../support/cross-build";
import { BINARY } from "../support/sandbox";
import { manualPage } from "./manual-page";

export const TARGETS = ["linux-x64", "linux-arm64", "linux-x64-musl", "linux-arm64-musl", "darwin-x64", "darwin-arm64"];
const DEBIAN_NAMES: Readonly<Record<string, string | undefined>> = { "linux-x64": "amd64", "linux-arm64": "arm64" };

/** Where each shell looks, below a prefix such as /usr. */
export const COMPLETIONS = {
  bash: "share/bash-completion/completions/subline",
  zsh: "share/zsh/site-functions/_subline",
  fish: "share/fish/vendor_completions.d/subline.fish",
  powershell: "share/subline/completions.ps1",
};

export const archiveOf = (target: string): string => `subline-${version}-${target}.tar.gz`;

function run(...argv: string[]): string {
  // Without this, the tar of macOS adds a file of attributes for each.
  const { success, stdout, stderr } = Bun.spawnSync(argv, { env: { ...process.env, COPYFILE_DISABLE: "1" } });
  if (!success) throw new Error(`${argv.join(" ")} failed: ${stderr}`);
  return stdout.toString();
}

function put(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

const MAINTAINER = "The subline developers";
const DETAILS = [
  "subline draws a shell's prompt from a small script, or from the settings of",
  "starship, powerlevel10k, Oh My Zsh or oh-my-posh. It stays quick in large git",
  "repositories, and entering a folder never runs that folder's code.",
];

function debianPackage(root: string, architecture: string, out: string): void {
  const control = {
    Package: "subline",
    Version: version,
    Architecture: architecture,
    Maintainer: MAINTAINER,
    "Installed-Size": Math.ceil(statSync(`${root}/usr/bin/subline`).size / 1024),
    Depends: "libc6 (>= 2.17)",
    Recommends: "git",
    Section: "shells",
    Priority: "optional",
    Description: [description.replace(/^A /, ""), ...DETAILS].join("\n "),
  };
  put(
    `${root}/DEBIAN/control`,
    Object.entries(control)
      .map(([key, value]) => `${key}: ${value}\n`)
      .join(""),
  );
  // Debian's zsh has a folder of its own for packages.
  run("mv", `${root}/usr/share/zsh/site-functions`, `${root}/usr/share/zsh/vendor-completions`);
  // Debian asks every package for one.
  const changelog = `${root}/usr/share/doc/subline/changelog`;
  const date = new Date().toUTCString().replace("GMT", "+0000");
  put(
    changelog,
    `subline (${version}) unstable; urgency=medium\n\n  * Release ${version}.\n\n -- ${MAINTAINER} <>  ${date}\n`,
  );
  run("gzip", "-9n", `${root}/usr/share/man/man1/subline.1`, changelog);
  run("chmod", "-R", "u=rwX,go=rX", root);
  run("dpkg-deb", "--root-owner-group", "-Zgzip", "--build", root, join(out, `subline_${version}_${architecture}.deb`));
}

export async function packageFor(target: string, out: string): Promise<void> {
  const root = mkdtempSync(join(tmpdir(), "subline-package-"));
  const prefix = `${root}/usr`;
  try {
    mkdirSync(`${prefix}/bin`, { recursive: true });
    if (isThisSystem(target)) copyFileSync(BINARY, `${prefix}/bin/subline`);
    else await buildFor(target, `${prefix}/bin/subline`);
    put(`${prefix}/share/man/man1/subline.1`, manualPage());
    for (const [shell, path] of Object.entries(COMPLETIONS))
      put(`${prefix}/${path}`, run(BINARY, "completions", shell));
    run("tar", "czf", join(out, archiveOf(target)), "-C", prefix, "bin", "share");
    const architecture = DEBIAN_NAMES[target];
    if (architecture !== undefined && Bun.which("dpkg-deb") === null)
      console.error(`No .deb for ${target}: dpkg-deb is missing.`);
    else if (architecture !== undefined) debianPackage(root, architecture, out);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
