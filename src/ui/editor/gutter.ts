import { useEditor } from "../store/editor.ts";

export const PLAIN_GUTTER = 16;
const GUTTER_WITH_BYTES = 142;

/** Of the space between the line numbers and the text, in pixels. */
export function gutterWidth(): number {
  return useEditor.getState().showsBytes ? GUTTER_WITH_BYTES : PLAIN_GUTTER;
}
