// Turns a remote's address into that of its web page.
import { type Setting, subsectionOf } from "./formats/config";
import { defaultRemote, remoteOf, valuesOf } from "./remotes";

const WITH_SCHEME = /^(https?|ssh|git|git\+ssh|ssh\+git):\/\/(?:[^/]*@)?([\w.-]+|\[[\da-f:]+\])(:\d*)?\/([^?#]*)/i;
const LIKE_SCP = /^(?:[^/:]*@)?([\w.-]+|\[[\da-f:]+\]):(?!:|\/\/)(.*)/i;
const MAX_ADDRESS = 2048;

/** Hosts that serve only SSH, and where their pages are. */
const WEB_HOSTS: ReadonlyMap<string, string> = new Map([
  ["ssh.github.com", "github.com"],
  ["altssh.gitlab.com", "gitlab.com"],
  ["altssh.bitbucket.org", "bitbucket.org"],
]);

/** The longest `insteadOf` that fits wins. */
function rewritten(address: string, settings: readonly Setting[]): string {
  let longest = { prefix: "", base: "" };
  for (const { key, value } of settings) {
    const base = key.endsWith(".insteadof") ? subsectionOf(key, "url") : null;
    if (base !== null && address.startsWith(value) && value.length > longest.prefix.length)
      longest = { prefix: value, base };
  }
  return longest.base + address.slice(longest.prefix.length);
}

function page(site: string, path: string): string {
  // Such a path may be the rest of a password that has a slash or a colon in it.
  if (path.includes("@")) return "";
  const project = path.replace(/^\/+|\/+$/g, "").replace(/\/?\.git$/, "");
  return project && `${site}/${project}`;
}

function pageOverSsh(host: string, path: string): string {
  if (host !== "ssh.dev.azure.com") return page(`https://${WEB_HOSTS.get(host) ?? host}`, path);
  return page("https://dev.azure.com", path.replace(/^v3\/([^/]+\/[^/]+)\//, "$1/_git/"));
}

/** Empty for a folder, and for an address that a remote helper reads. */
function pageOf(address: string): string {
  const url = WITH_SCHEME.exec(address);
  if (url !== null) {
    const [, scheme, host, port = "", path] = url;
    return scheme.startsWith("http") ? page(`${scheme}://${host}${port}`, path) : pageOverSsh(host, path);
  }
  const scp = LIKE_SCP.exec(address);
  return scp === null ? "" : pageOverSsh(scp[1], scp[2]);
}

/** `ref` is the branch's full name, or empty. */
export function webAddress(ref: string, settings: readonly Setting[]): string {
  const followed = remoteOf(ref, settings);
  const remote = followed === "." ? defaultRemote(settings) : followed;
  // A branch may name an address in place of a remote.
  const [written = remote] = valuesOf(settings, `remote.${remote}.url`);
  const address = rewritten(written, settings);
  return address.length > MAX_ADDRESS ? "" : pageOf(address);
}
