import { type KeyboardEvent, type MouseEvent, type ReactNode, useEffect, useRef } from "react";
import type { Key } from "../../core/machine/model.ts";
import { currentSession, tell } from "./control.ts";
import { Painter } from "./paint.ts";
import { isAlive, useRun } from "./state.ts";

/** Modes of this many lines are shown as 4:3, and the rest as 16:10. */
const TALL_SCREEN = 480;
/** A screen this wide is often shrunk, and would lose thin lines if it were not smoothed. */
const FINE_SCREEN = 640;

/** Paints each frame in which the screen may have changed. Gives the function that stops it. */
function keepPainted(canvas: HTMLCanvasElement, context: CanvasRenderingContext2D): () => void {
  const painter = new Painter(context);
  let isShown = true;
  let painted: unknown;
  const frame = async (): Promise<void> => {
    const state = useRun.getState();
    const screen =
      (state !== painted || state.status.kind === "running") && (await currentSession()?.screen());
    painted = state;
    if (!isShown) return;
    if (screen) {
      painter.paint(screen);
      canvas.toggleAttribute("data-coarse", canvas.width < FINE_SCREEN);
      canvas.toggleAttribute("data-tall", canvas.height === TALL_SCREEN);
      // A canvas's children are what screen readers get.
      const text = screen.kind === "text" ? screen.rows.map((row) => row.trimEnd()).join("\n") : "";
      if (canvas.textContent !== text) canvas.textContent = text;
    }
    requestAnimationFrame(() => void frame());
  };
  void frame();
  return () => {
    isShown = false;
  };
}

function passPointer({ currentTarget, clientX, clientY, buttons }: MouseEvent): void {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  const pointer = { x: (clientX - left) / width, y: (clientY - top) / height, buttons };
  tell((session) => session.point(pointer));
}

/** A real-mode program's screen, keyboard and mouse. */
export function Display(): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const held = useRef(new Map<string, Key>());
  useEffect(() => {
    const canvas = ref.current;
    const context = canvas?.getContext("2d", { alpha: false });
    if (!canvas || !context) return undefined;
    // Someone who is moving along the tabs, or stepping, keeps the focus.
    const isBrowsing = document.activeElement?.matches("[role=tab]:focus-visible");
    if (!isBrowsing && !canvas.closest(".debugger")) canvas.focus();
    return keepPainted(canvas, context);
  }, []);

  const send = (key: Key): void => {
    if (key.down) held.current.set(key.code, key);
    else held.current.delete(key.code);
    tell((session) => session.key(key));
  };
  const pass = (event: KeyboardEvent): void => {
    const { code, key, ctrlKey, metaKey, type } = event;
    if (key === "Tab" || metaKey || !isAlive(useRun.getState().status)) return;
    event.preventDefault();
    send({ code, key, ctrlKey, down: type === "keydown" });
  };
  const releaseAll = (): void => held.current.forEach((key) => send({ ...key, down: false }));
  return (
    <div className="screen-frame">
      <canvas
        ref={ref}
        role="application"
        aria-label="The computer's screen. It takes every key but Tab."
        tabIndex={0}
        onKeyDown={pass}
        onKeyUp={pass}
        onBlur={releaseAll}
        onPointerDown={(event) => {
          // Captured, so that a button that is let go outside is seen too.
          event.currentTarget.setPointerCapture(event.pointerId);
          passPointer(event);
        }}
        onPointerMove={passPointer}
        onPointerUp={passPointer}
        onContextMenu={(event) => isAlive(useRun.getState().status) && event.preventDefault()}
      />
    </div>
  );
}
