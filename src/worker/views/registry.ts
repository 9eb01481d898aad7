import { createExpandedView } from "./expanded.ts";
import { createHexView } from "./hex.ts";
import { createLineBytesView } from "./line-bytes.ts";
import { createListingView } from "./listing.ts";
import { createProblemsView } from "./problems.ts";

export const VIEWS = {
  listing: createListingView,
  hex: createHexView,
  expanded: createExpandedView,
  lineBytes: createLineBytesView,
  problems: createProblemsView,
};

export type ViewName = keyof typeof VIEWS;
export type ViewRow<Name extends ViewName> = ReturnType<ReturnType<(typeof VIEWS)[Name]>["row"]>;
