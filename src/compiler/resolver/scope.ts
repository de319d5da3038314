// The names that are visible at one place in a script.
import type { Definition } from "../tree";

export class Scope {
  private readonly definitions = new Map<string, Definition>();

  constructor(private readonly outer: Scope | null) {}

  define(definition: Definition): void {
    this.definitions.set(definition.name, definition);
  }

  defineAll(other: Scope): void {
    for (const definition of other.definitions.values()) this.define(definition);
  }

  find(name: string): Definition | undefined {
    return this.definitions.get(name) ?? this.outer?.find(name);
  }

  names(): string[] {
    return [...this.definitions.keys(), ...(this.outer?.names() ?? [])];
  }
}
