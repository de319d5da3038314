// What an import tells the user, with what each note means for the prompt.

/** `setup` reads this, to tell a difference that the user has been told of from damage. */
export enum Effect {
  /** It excuses no difference in what the prompt shows. */
  Remark,
  /** Some text that the old prompt may show is missing. */
  Omission,
  /** A detached HEAD may have another name. */
  DetachedName,
  /** At home, the old prompt's bold runs on past the path. */
  StrayBold,
  /** Code runs in the folder at each prompt, so the prompt is not sealed. */
  Command,
  /** It matters only where the script is used in another shell than the one that it came from. */
  OtherShells,
}

export interface Note {
  readonly text: string;
  readonly effect: Effect;
}

export const remark = (text: string): Note => ({ text, effect: Effect.Remark });

/** Each text is kept once, in the order in which it first came. */
export class Notes {
  private readonly effects = new Map<string, Effect>();

  add(text: string, effect = Effect.Remark): void {
    if (!this.effects.has(text)) this.effects.set(text, effect);
  }

  all(): Note[] {
    return [...this.effects].map(([text, effect]) => ({ text, effect }));
  }
}
