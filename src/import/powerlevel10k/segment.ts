// How a segment of powerlevel10k's is described, with its defaults.

import { runtimeValue, type Text } from "../evaluate/text";
import type { Expression, Test } from "../tree/build";
import type { Config } from "./config";

/** A segment in one of its states. */
export interface Look {
  /** The first look whose test holds is taken. */
  readonly test?: Test;
  readonly state?: string;
  readonly bg: string;
  readonly text: string;
  /** The name of a setting, or the glyph itself. */
  readonly icon?: string | Text;
  /** The names of `let`s that hold its usual colours, where only the prompt knows those. */
  readonly runtimeColours?: { readonly bg: string; readonly text: string };
  readonly content: Text;
  /** Nothing shows in this state. */
  readonly isOff?: boolean;
}

type Content = Expression | Text;
export type Variables = Readonly<Record<string, Content>>;

export interface Segment {
  readonly shown: Test;
  readonly looks: readonly Look[];
  /** What it tells its `CONTENT_EXPANSION`. */
  readonly variables?: Variables;
  /** It shows once for each item of this list, which its looks know as `each-item`. */
  readonly list?: Expression;
}

export type Maker = (config: Config) => Segment;
export type Side = "LEFT" | "RIGHT";

export const asText = (content: Content): Text => ("kind" in content ? runtimeValue(content) : content);

/** `colours` are the background and the text, as in `"red white"`. `icon` is a setting's name without its `_ICON`. */
export function lookOf(colours: string, icon: string, content: Content = []): Look {
  const [bg, text] = colours.split(" ");
  return { bg, text, icon: icon && `${icon}_ICON`, content: asText(content) };
}

/** A segment with one look. */
export function plain(shown: Test, colours: string, icon: string, content?: Content, variables?: Variables): Segment {
  return { shown, looks: [lookOf(colours, icon, content)], variables };
}

/** One that shows a value, wherever that is not empty. */
export const showing = (value: Expression, colours: string, icon: string, variables?: Variables): Segment =>
  plain(value, colours, icon, value, variables);
