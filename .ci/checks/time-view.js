// For `benchmarks/run http`: how long each address takes from a blank tab until its trend is drawn.
import { launchChromium } from "./browser.js";

const browser = await launchChromium();
const millis = [];
for (const address of process.argv.slice(2)) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(address);
  const drawn = await page.waitForFunction(() => document.querySelector("#trend canvas") && performance.now());
  millis.push(Math.round(Number(await drawn.jsonValue())));
  await page.close();
}
await browser.close();
console.log(`Chromium drew it after ${millis.join(", ")} ms.`);
