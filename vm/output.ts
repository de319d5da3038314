// Collects what a script prints, as styled spans.
import { LimitError, MAX_OUTPUT_BYTES } from "./limits";
import { PLAIN, type Style } from "./style";
import type { Trust, Value } from "./value";

export interface Span {
  readonly text: string;
  readonly trust: Trust;
  readonly style: Style;
  /** The text repeats to take up the rest of the line. */
  readonly fill: boolean;
}

interface OpenBlock {
  readonly style: Style;
  readonly spanCount: number;
  readonly length: number;
  readonly dataCount: number;
}

const tooLong = (): LimitError => new LimitError("the prompt is longer than 64 KiB");

/** Collects what one part of the prompt prints. */
export class Output {
  style: Style = PLAIN;
  private readonly spans: Span[] = [];
  private readonly blocks: OpenBlock[] = [];
  private length = 0;
  private dataCount = 0;

  /** The style from here on, for the caller to change. */
  restyle(): Style {
    this.style = this.style.copy();
    return this.style;
  }

  print(value: Value, fill = false): void {
    if (value.truth && !value.literal) this.dataCount++;
    const { text, trust } = value;
    this.length += text.length;
    if (this.length > MAX_OUTPUT_BYTES) throw tooLong();
    for (let start = 0, end = 0; start < text.length; start = end) {
      if (trust.length === 1) end = text.length;
      else while (end < text.length && trust[end] === trust[start]) end++;
      this.spans.push({ text: text.slice(start, end), trust: trust[start] as Trust, style: this.style, fill });
    }
  }

  enter(): void {
    this.blocks.push({
      style: this.style,
      spanCount: this.spans.length,
      length: this.length,
      dataCount: this.dataCount,
    });
  }

  /** Ends a block. A group that printed no data takes its text back. */
  leave(isGroup: boolean): void {
    const block = this.blocks.pop() as OpenBlock;
    this.style = block.style;
    if (isGroup && this.dataCount === block.dataCount) {
      this.spans.length = block.spanCount;
      this.length = block.length;
    }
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
