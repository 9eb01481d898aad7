import { type Integer, toUnsigned } from "../source/integer.ts";
import { objectList } from "../source/shapes.ts";

interface Node<Item> {
  readonly address: Integer;
  readonly item: Item;
  red: boolean;
  left: Node<Item> | undefined;
  right: Node<Item> | undefined;
}

/**
 * Finds the symbol that a relocation is measured from. Where several share an address, NASM takes
 * the one that lies highest in its search tree, so this has the same shape: a left-leaning red-black
 * tree that flips colours on the way down as soon as either child is red.
 */
export class AddressTree<Item> {
  private root: Node<Item> | undefined = undefined;
  /** Most files never ask, so the tree is built only when one does. */
  private readonly waiting = objectList<Node<Item>>();

  add(address: Integer, item: Item): void {
    this.waiting.push({ address: unsigned(address), item, red: true, left: undefined, right: undefined });
  }

  atOrBefore(address: Integer): Item | undefined {
    for (const node of this.waiting.splice(0)) this.root = insert(this.root, node);
    const wanted = unsigned(address);
    let best: Node<Item> | undefined;
    for (let node = this.root; node && best?.address !== wanted;) {
      if (node.address > wanted) node = node.left;
      else [best, node] = [node, node.right];
    }
    return best?.item;
  }
}

function unsigned(address: Integer): Integer {
  return address < 0 ? toUnsigned(address) : address;
}

function insert<Item>(top: Node<Item> | undefined, added: Node<Item>): Node<Item> {
  if (!top) return added;
  const { left, right } = top;
  if (left && right && (left.red || right.red)) for (const node of [top, left, right]) node.red = !node.red;
  if (added.address < top.address) top.left = insert(left, added);
  else top.right = insert(right, added);
  if (top.right?.red) top = raise(top, top.right, "right", "left");
  return top.left?.red && top.left.left?.red ? raise(top, top.left, "left", "right") : top;
}

type Side = "left" | "right";

function raise<Item>(parent: Node<Item>, child: Node<Item>, side: Side, other: Side): Node<Item> {
  parent[side] = child[other];
  child[other] = parent;
  child.red = parent.red;
  parent.red = true;
  return child;
}
