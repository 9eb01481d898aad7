import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import type { Playground } from "./playground.ts";

export function panelNamed({ page }: Playground, name: string) {
  return page.getByRole("tabpanel", { name, exact: true });
}

export async function seriousViolations(page: Page, within = "html") {
  const { violations } = await new AxeBuilder({ page }).include(within).analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`);
}
