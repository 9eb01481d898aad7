import type { Screen } from "../../core/machine/model.ts";

type TextScreen = Extract<Screen, { kind: "text" }>;

/** Twice a VGA's cell, so that text stays sharp when the canvas is scaled. */
const CELL_WIDTH = 18;
const CELL_HEIGHT = 36;
const FONT = `30px ${getComputedStyle(document.documentElement).getPropertyValue("--font-code")}`;

/** Fonts leave gaps around these. Each is left, top, width, height and opacity, as parts of a cell. */
const BLOCKS: Readonly<Partial<Record<string, readonly number[]>>> = {
  "█": [0, 0, 1, 1, 1],
  "▀": [0, 0, 1, 0.5, 1],
  "▄": [0, 0.5, 1, 0.5, 1],
  "▌": [0, 0, 0.5, 1, 1],
  "▐": [0.5, 0, 0.5, 1, 1],
  "░": [0, 0, 1, 1, 0.25],
  "▒": [0, 0, 1, 1, 0.5],
  "▓": [0, 0, 1, 1, 0.75],
};
const CURSOR = [0, 0.85, 1, 0.1, 1];

/** Draws screens on a canvas. Of text, it draws only the cells that have changed. */
export class Painter {
  private cells: string[] = [];

  constructor(private readonly context: CanvasRenderingContext2D) {}

  paint(screen: Screen): void {
    if (screen.kind === "text") return this.paintText(screen);
    this.resize(screen.width, screen.height);
    this.context.putImageData(new ImageData(screen.rgba, screen.width, screen.height), 0, 0);
  }

  private resize(width: number, height: number): void {
    const { canvas } = this.context;
    if (canvas.width === width && canvas.height === height) return;
    Object.assign(canvas, { width, height });
    Object.assign(this.context, { font: FONT, textAlign: "center", textBaseline: "middle" });
    this.cells = [];
  }

  private paintText({ columns, rows, attributes, palette, cursor }: TextScreen): void {
    const { context } = this;
    this.resize(columns * CELL_WIDTH, rows.length * CELL_HEIGHT);
    const colours = palette.map((colour) => `#${colour.toString(16).padStart(6, "0")}`);
    attributes.forEach((attribute, index) => {
      const [row, column] = [Math.floor(index / columns), index % columns];
      const character = rows[row][column];
      const [ink, paper] = [colours[attribute & 15], colours[attribute >> 4]];
      const hasCursor = cursor?.row === row && cursor.column === column;
      const cell = `${character}${ink}${paper}${hasCursor}`;
      if (this.cells[index] === cell) return;
      this.cells[index] = cell;
      context.setTransform(1, 0, 0, 1, column * CELL_WIDTH, row * CELL_HEIGHT);
      context.fillStyle = paper;
      context.fillRect(0, 0, CELL_WIDTH, CELL_HEIGHT);
      context.fillStyle = ink;
      this.paintCharacter(character);
      if (hasCursor) this.paintBlock(CURSOR);
    });
  }

  private paintCharacter(character: string): void {
    const { context } = this;
    const block = BLOCKS[character];
    if (block) return this.paintBlock(block);
    if (character === " ") return;
    context.save();
    context.beginPath();
    context.rect(0, 0, CELL_WIDTH, CELL_HEIGHT);
    context.clip();
    context.fillText(character, CELL_WIDTH / 2, CELL_HEIGHT / 2 + 1, CELL_WIDTH);
    context.restore();
  }

  private paintBlock([left, top, width, height, opacity]: readonly number[]): void {
    const { context } = this;
    context.globalAlpha = opacity;
    context.fillRect(left * CELL_WIDTH, top * CELL_HEIGHT, width * CELL_WIDTH, height * CELL_HEIGHT);
    context.globalAlpha = 1;
  }
}
