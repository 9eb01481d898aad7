import type { Product, ProductName, ProductReply } from "../../worker/products.ts";
import { assembler } from "../build/live-build.ts";
import { baseName } from "../project/commands.ts";
import { currentProject } from "../store/workspace.ts";

/** Has something made from the build of the newest text. Throws an error whose message is for the user. */
export async function fetchProduct<Name extends ProductName>(product: Name): Promise<Product<Name>> {
  const name = baseName(currentProject());
  const reply = await assembler.ask<ProductReply>((remote) => remote.product(product, name));
  if ("refusal" in reply) throw new Error(reply.refusal);
  return reply.made as Product<Name>;
}
