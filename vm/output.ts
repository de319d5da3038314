// Collects what a script prints, as styled spans.
import { LimitError, MAX_OUTPUT_BYTES } from "./limits";
import { PLAIN, type Style } from "./style";
import { EMPTY, join, type Trust, text, UNKNOWN, Value } from "./value";

/** Something that can give way when its line is too long: an `optional` block, or a path that may shrink. */
export interface Flexible {
  /** They are numbered in the order in which they are reached, which is the same in every run. */
  readonly id: number;
  readonly rank: number;
  /** The `optional` block that it lies in. */
  readonly outer: Flexible | null;
}

/** How the text repeats to take up the rest of the line. */
export type Fill = "none" | "exact" | "even";

export interface Span {
  readonly text: string;
  readonly trust: Trust;
  readonly style: Style;
  readonly fill: Fill;
  readonly flexible: Flexible | null;
  /** Columns to keep free on its line. Such a span has no text. */
  readonly reserved: number;
}

interface OpenBlock {
  readonly style: Style;
  readonly previous: Style;
  readonly flexible: Flexible | null;
  readonly spanCount: number;
  readonly length: number;
  readonly dataCount: number;
  readonly unknowns: number;
  isUnwanted?: boolean;
}

const tooLong = (): LimitError => new LimitError("the prompt is longer than 64 KiB");

export class Output {
  style: Style = PLAIN;
  /** The style of the text that was printed last on this line. */
  previous: Style = PLAIN;
  /** Whether anything could give way, or room was reserved. */
  isFlexible = false;
  /** Whether the last line must leave room for the right prompt. */
  keepsRight = false;
  private wasLeftOut = false;
  private flexible: Flexible | null = null;
  private flexibleCount = 0;
  private readonly spans: Span[] = [];
  private readonly blocks: OpenBlock[] = [];
  private length = 0;
  private dataCount = 0;
  private unknowns = 0;

  /** `cuts` has the flexibles that must give way, each with the columns that it is to save. */
  constructor(
    private readonly cuts: ReadonlyMap<number, number> | null = null,
    readonly notices = new Map<string, string>(),
  ) {}

  /** The style from here on, for the caller to change. */
  restyle(): Style {
    this.style = this.style.copy();
    return this.style;
  }

  print(value: Value, fill: Fill = "none"): void {
    if (value.truth && !value.literal) this.dataCount++;
    if (value === UNKNOWN) this.unknowns++;
    const { text, trust } = value;
    const { style, flexible } = this;
    if (text !== "" || value.literal) this.previous = fill !== "none" || text.endsWith("\n") ? PLAIN : style;
    this.length += text.length;
    if (this.length > MAX_OUTPUT_BYTES) throw tooLong();
    for (let start = 0, end = 0; start < text.length; start = end) {
      if (trust.length === 1) end = text.length;
      else while (end < text.length && trust[end] === trust[start]) end++;
      this.spans.push({
        text: text.slice(start, end),
        trust: trust[start] as Trust,
        style,
        fill,
        flexible,
        reserved: 0,
      });
    }
  }

  reserve(columns: number): void {
    this.isFlexible = true;
    this.spans.push({
      text: "",
      trust: EMPTY.trust as Trust,
      style: this.style,
      fill: "none",
      flexible: this.flexible,
      reserved: columns,
    });
  }

  /** The rest of the open block may give way. Gives the columns that it must save, or 0. */
  makeFlexible(rank: number): number {
    this.isFlexible = true;
    this.flexible = { id: this.flexibleCount++, rank, outer: this.flexible };
    return this.cuts?.get(this.flexible.id) ?? 0;
  }

  /** The open block stays only if the last `optional` has given way. */
  replaceLeftOut(): void {
    (this.blocks.at(-1) as OpenBlock).isUnwanted = !this.wasLeftOut;
  }

  enter(): void {
    const { style, previous, flexible, length, dataCount, unknowns } = this;
    this.blocks.push({ style, previous, flexible, spanCount: this.spans.length, length, dataCount, unknowns });
  }

  /** Ends a block. A group that printed no data takes its text back, and so does an `optional` that must give way. */
  leave(isGroup: boolean, mayBeLeftOut = true): void {
    const block = this.blocks.pop() as OpenBlock;
    const isOptional = mayBeLeftOut && this.flexible !== block.flexible;
    const isLeftOut = isOptional ? this.cuts?.has((this.flexible as Flexible).id) : block.isUnwanted;
    if (isOptional) this.wasLeftOut = isLeftOut ?? false;
    this.style = block.style;
    this.flexible = block.flexible;
    if (isLeftOut || (isGroup && this.dataCount === block.dataCount)) this.takeBack(block);
  }

  /** Ends a block, and gives its text instead of printing it. That is a literal if the block printed no data. */
  capture(): Value {
    const block = this.blocks.at(-1) as OpenBlock;
    const whole = join(this.spans.slice(block.spanCount).map((span) => text(span.text, span.trust)));
    const isLiteral = this.dataCount === block.dataCount;
    this.leave(false);
    this.takeBack(block);
    if (this.unknowns > block.unknowns) return UNKNOWN;
    return isLiteral && whole.truth ? new Value(whole.text, whole.trust, true, true) : whole;
  }

  private takeBack(block: OpenBlock): void {
    this.spans.length = block.spanCount;
    this.length = block.length;
    this.dataCount = block.dataCount;
    this.previous = block.previous;
  }

  finish(): Span[] {
    // A UTF-16 unit takes three bytes at most, so most prompts need no counting.
    if (this.length * 3 > MAX_OUTPUT_BYTES) {
      const bytes = new TextEncoder().encode(this.spans.map((span) => span.text).join(""));
      if (bytes.length > MAX_OUTPUT_BYTES) throw tooLong();
    }
    return this.spans;
  }
}
