import type { Page } from "@playwright/test";
import { goToRoute } from "./site.ts";

/**
 * Lets the page itself make each `goto` that changes only the fragment. In Firefox, Playwright may wait for such a move
 * forever if the page rewrites its address at once, as it does to drop `run=1`.
 */
export function followFragmentsInPage(page: Page, base: string | undefined): void {
  const goto = page.goto.bind(page);
  page.goto = async (address, options) => {
    const [to, from] = [new URL(address, base), new URL(page.url())];
    if (!to.hash || new URL(to.hash, from).href !== to.href) return goto(address, options);
    await goToRoute(page, to.hash);
    return null;
  };
}
