const SOURCES = import.meta.glob<string>("./*.{asm,inc}", { query: "?raw", import: "default", eager: true });

export function sourceOf(name: string): string {
  return SOURCES[`./${name}`];
}
