import { chromium, type Page } from "playwright-core";
import { findBinary } from "syntagma/external";
import { expect, onTestFinished } from "vitest";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

/** A page in the system's Chromium. The test fails if the page logs a fault or asks for anything beyond loopback. */
export async function openPage(): Promise<Page> {
  const browser = await chromium.launch({ executablePath: findBinary("chromium"), args: QUIET });
  const page = await (await browser.newContext()).newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  await page.context().route(
    (url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1",
    (route) => {
      faults.push(`A request left the machine: ${route.request().url()}`);
      return route.abort();
    },
  );
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  return page;
}
