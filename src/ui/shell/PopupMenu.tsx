import { Menu } from "@base-ui/react/menu";
import { Fragment, type ReactNode, useRef } from "react";
import { isFocusOutsideEditor } from "../editor/focus.ts";
import type { MenuItem, MenuProps } from "./Menu.tsx";

function Item({ label, icon: Icon, detail, disabled, choose }: MenuItem): ReactNode {
  return (
    <Menu.Item className="menu-item" disabled={disabled} onClick={choose}>
      {Icon && <Icon />}
      <span className="truncated">{label}</span>{" "}
      {detail && <span className="menu-detail truncated">{detail}</span>}
    </Menu.Item>
  );
}

export function PopupMenu(props: MenuProps & { readonly defaultOpen: boolean }): ReactNode {
  const { trigger, groups, align = "start", onOpen, defaultOpen } = props;
  const chosen = useRef<MenuItem>(undefined);
  // An open menu holds on to the focus, so an item acts once it has closed.
  const act = (): void => {
    chosen.current?.choose();
    chosen.current = undefined;
  };
  return (
    <Menu.Root
      defaultOpen={defaultOpen}
      onOpenChange={(isOpen) => isOpen && onOpen?.()}
      onOpenChangeComplete={act}
    >
      <Menu.Trigger render={trigger} />
      <Menu.Portal>
        <Menu.Positioner className="menu-positioner" align={align} sideOffset={4}>
          <Menu.Popup className="menu" finalFocus={isFocusOutsideEditor}>
            {groups.map((items, group) => (
              <Fragment key={group}>
                {group > 0 && items.length > 0 && <Menu.Separator className="menu-separator" />}
                {items.map((item, at) => (
                  <Item key={at} {...item} choose={() => (chosen.current = item)} />
                ))}
              </Fragment>
            ))}
          </Menu.Popup>
        </Menu.Positioner>
      </Menu.Portal>
    </Menu.Root>
  );
}
