// Reads output as a terminal would show it.
import { Terminal } from "@xterm/headless";

/** What a terminal shows for that output: each cell's character and look, and the title. */
export async function cellsOf(output, columns = 400) {
  const terminal = new Terminal({ cols: columns, rows: 40, convertEol: true, allowProposedApi: true, logLevel: "off" });
  let title = "";
  terminal.onTitleChange((text) => {
    title = text;
  });
  await new Promise((done) => terminal.write(output.replace(/[\x01\x02]/g, ""), done));
  const buffer = terminal.buffer.active;
  const cells = [];
  for (let y = 0; y <= buffer.cursorY; y++) {
    for (let x = 0; buffer.getLine(y).getCell(x)?.getChars() || buffer.getLine(y).getCell(x)?.getWidth() === 0; x++) {
      const cell = buffer.getLine(y).getCell(x);
      const onBlanks = [cell.getBgColor(), cell.isUnderline(), cell.isStrikethrough(), cell.isInverse()];
      const onInk = cell.getChars() === " " ? [] : [cell.getFgColor(), cell.isBold(), cell.isDim(), cell.isItalic()];
      cells.push(`${y} ${cell.getChars()} ${[...onBlanks, ...onInk].map(Number)}`);
    }
  }
  terminal.dispose();
  return { cells, title };
}
