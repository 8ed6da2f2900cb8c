import { test as base, expect } from "@playwright/test";
import { type Server, type ServerOptions, serve } from "../../tools/server.ts";
import { type EngineHandle, openEngine } from "./engine.ts";
import { followFragmentsInPage } from "./fragments.ts";
import { DIST, HARNESS } from "./paths.ts";

export { expectAccessible } from "./layout.ts";
export { CHECKER, CORPUS } from "./paths.ts";
export { type EngineHandle, expect };

interface Fixtures {
  /** An engine with two threads on an empty page. */
  engine: EngineHandle;
  /** Starts another server, by default of the built site, for the length of the test. */
  host(options?: Partial<ServerOptions>): Promise<Server>;
  /** Uncaught errors, policy violations and requests to other hosts. A test fails if any are left here. */
  faults: string[];
}

/** `page.goto("#/search")` opens the built site, isolated and under a sub-path. */
export const test = base.extend<Fixtures, { site: Server }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serve({ root: DIST, base: "/site/" });
      await use(server);
      await server.close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ site }, use) => use(site.url),

  page: async ({ page, browserName, baseURL }, use) => {
    if (browserName === "firefox") followFragmentsInPage(page, baseURL);
    await use(page);
  },

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  host: async ({}, use) => {
    const servers: Server[] = [];
    await use(async (options) => {
      const server = await serve({ root: DIST, ...options });
      servers.push(server);
      return server;
    });
    await Promise.all(servers.map((server) => server.close()));
  },

  engine: async ({ page, host }, use) => {
    await use(await openEngine(page, (await host({ root: HARNESS })).url, { threads: 2 }));
  },

  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on("weberror", (event) => faults.push(`uncaught: ${event.error().stack ?? event.error()}`));
      context.on("console", (message) => {
        if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
      });
      context.on("request", (request) => {
        const { protocol, hostname } = new URL(request.url());
        if (protocol.startsWith("http") && hostname !== "127.0.0.1") faults.push(`request to ${request.url()}`);
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});
