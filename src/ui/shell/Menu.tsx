import type { LucideIcon } from "lucide-react";
import { type ButtonHTMLAttributes, cloneElement, type ReactElement, type ReactNode, useState } from "react";
import { useLateModule } from "../late-module.ts";
import type { PopupMenu } from "./PopupMenu.tsx";

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** Shown at the far end. */
  readonly detail?: string;
  readonly disabled?: boolean;
  readonly choose: () => unknown;
}

export interface MenuProps {
  /** The button that opens it. */
  readonly trigger: ReactElement<ButtonHTMLAttributes<HTMLButtonElement>>;
  /** Groups of items, with a line between them. */
  readonly groups: readonly (readonly MenuItem[])[];
  readonly align?: "start" | "end";
  readonly onOpen?: () => void;
}

const load = (): Promise<{ PopupMenu: typeof PopupMenu }> => import("./PopupMenu.tsx");

/** Only a button until the code for popups has loaded. A press before then opens it when it has. */
export function Menu(props: MenuProps): ReactNode {
  const [wasPressed, setWasPressed] = useState(false);
  const module = useLateModule(load);
  if (module) return <module.PopupMenu {...props} defaultOpen={wasPressed} />;
  const onClick = (): void => {
    setWasPressed(true);
    props.onOpen?.();
  };
  return cloneElement(props.trigger, { onClick });
}
