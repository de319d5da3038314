// The names that are visible at one place in a script.
import type { Definition } from "../tree";

export class Scope {
  private readonly own = new Map<string, Definition>();

  constructor(private readonly outer: Scope | null) {}

  define(definition: Definition): void {
    this.own.set(definition.name, definition);
  }

  defineAll(other: Scope): void {
    for (const definition of other.own.values()) this.define(definition);
  }

  find(name: string): Definition | undefined {
    return this.own.get(name) ?? this.outer?.find(name);
  }

  names(): string[] {
    return [...this.own.keys(), ...(this.outer?.names() ?? [])];
  }
}
