// Chromium, watched for anything that the page should not do.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, afterEach } from "node:test";
import { chromium } from "playwright-core";
import { PATIENCE_MILLIS } from "./processes.js";

export function launchChromium() {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
}

/** Opens a page for the tests of one file. Each fails if it leaves a complaint. @param {string} service HOST:PORT */
export async function openBrowser(service) {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ignoreHTTPSErrors: true });
  page.setDefaultTimeout(PATIENCE_MILLIS);

  /** @type {string[]} */
  const complaints = [];
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(`${error.stack}`));
  page.on("dialog", (dialog) => complaints.push(`A dialog opened: ${dialog.message()}`) && dialog.dismiss());
  page.on("request", (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol !== "file:" && host !== service) complaints.push(`It asked for ${request.url()}`);
  });

  // Text on a canvas cannot be read back, so each canvas notes what was written on it since it was last cleared.
  await page.addInitScript(() => {
    const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
    /** @type {typeof clearRect} */
    CanvasRenderingContext2D.prototype.clearRect = function (...area) {
      this.canvas.dataset.text = "|";
      clearRect.apply(this, area);
    };
    /** @type {typeof fillText} */
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      this.canvas.dataset.text += `${text}|`;
      fillText.call(this, text, ...place);
    };
  });

  afterEach(() => assert.deepEqual(complaints.splice(0), []));
  after(() => browser.close());

  /** @param {string} selector @param {string | RegExp} hasText */
  function shows(selector, hasText) {
    return page.locator(selector, { hasText }).first().waitFor();
  }

  /** Axes and grid are grey, so a canvas with colour in it shows data. */
  async function assertDrawn(/** @type {string[]} */ plots) {
    for (const id of plots) {
      await page.locator(`#${id} canvas`).waitFor();
      const coloured = await page.locator(`#${id} canvas`).evaluate((/** @type {HTMLCanvasElement} */ canvas) => {
        const data = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
        let pixels = 0;
        for (let i = 0; i < data.length; i += 4)
          pixels += Number(data[i + 3] > 60 && Math.abs(data[i] - data[i + 1]) > 50);
        return pixels;
      });
      assert.ok(coloured > 50, `#${id} has ${coloured} coloured pixels`);
      if (await page.locator(`.square #${id}`).count()) {
        const box = await page.locator(`#${id} .u-over`).boundingBox();
        assert.ok(box && Math.abs(box.width - box.height) <= 2, `#${id} is not square: ${JSON.stringify(box)}`);
      }
    }
  }

  return { page, complaints, shows, assertDrawn };
}
