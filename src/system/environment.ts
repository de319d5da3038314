// A set of environment variables.
/** Variables as one NUL-separated block, which is how they arrive and how a child takes them. */
export class Environment {
  private readonly block: string;

  /** `entries` is `NAME=value`, each followed by a NUL. */
  constructor(entries: string) {
    this.block = `\0${entries}`;
  }

  static of(variables: Readonly<Record<string, string | undefined>>): Environment {
    let entries = "";
    for (const name of Object.keys(variables))
      if (variables[name] !== undefined) entries += `${name}=${variables[name]}\0`;
    return new Environment(entries);
  }

  /** The variables as the constructor takes them. */
  get text(): string {
    return this.block.slice(1);
  }

  find(name: string): string | undefined {
    const at = name.includes("=") ? -1 : this.block.indexOf(`\0${name}=`);
    if (at < 0) return undefined;
    const start = at + name.length + 2;
    return this.block.slice(start, this.block.indexOf("\0", start));
  }

  get(name: string): string {
    return this.find(name) ?? "";
  }

  entries(): string[] {
    return this.block.split("\0").filter((entry) => entry.includes("="));
  }

  /** The entries whose names start so. */
  startingWith(prefix: string): string[] {
    const found: string[] = [];
    for (let at = this.block.indexOf(`\0${prefix}`); at >= 0; at = this.block.indexOf(`\0${prefix}`, at + 1)) {
      found.push(this.block.slice(at + 1, this.block.indexOf("\0", at + 1)));
    }
    return found;
  }

  /** A copy with these variables set, or removed where undefined. */
  with(changes: Readonly<Record<string, string | undefined>>): Environment {
    const kept = this.entries().filter((entry) => !Object.hasOwn(changes, entry.slice(0, entry.indexOf("="))));
    return new Environment([...kept, ...Environment.of(changes).entries(), ""].join("\0"));
  }
}
