// Drives WebKitGTK, the engine of Safari, through its WebDriver. Playwright needs a WebKit build of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before } from "node:test";
import { Builder, By, until } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { serve } from "./site.js";

const PATIENCE = 60_000;

/** Sets up a file of tests with one window, on a display of its own. */
export function useWebKit() {
  const webkit = {};
  const processes = [];
  before(async () => {
    webkit.host = await serve();
    const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24"], { stdio: ["ignore", "pipe", "ignore"] });
    processes.push(screen);
    const [display] = await once(screen.stdout, "data");
    const port = await findFreePort("127.0.0.1");
    const env = { ...process.env, DISPLAY: `:${Number(display)}` };
    processes.push(spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" }));
    const url = `http://127.0.0.1:${port}`;
    await waitForServer(url, PATIENCE);
    webkit.driver = await new Builder().usingServer(url).withCapabilities({ browserName: "MiniBrowser" }).build();
  });
  after(async () => {
    await webkit.driver?.quit().catch(() => {});
    processes.forEach((process) => process.kill());
    webkit.host.close();
  });

  webkit.run = (script, ...values) => webkit.driver.executeScript(script, ...values);
  webkit.find = (selector) => webkit.driver.wait(until.elementLocated(By.css(selector)), PATIENCE, selector);
  webkit.sees = (selector, text) => {
    const shows = (selector, text) => [...document.querySelectorAll(selector)].some((found) => found.textContent.includes(text));
    return webkit.driver.wait(() => webkit.run(shows, selector, text), PATIENCE, `${selector} lacks “${text}”`);
  };
  /** The middle of an element, once it has come to rest. */
  webkit.centre = async (selector) => {
    const box = () => webkit.run((selector) => JSON.stringify(document.querySelector(selector)?.getBoundingClientRect()), selector);
    let last;
    await webkit.driver.wait(async () => last === (last = await box()) && last, PATIENCE, selector, 500);
    const { x, y, width, height } = JSON.parse(last);
    return { x: x + width / 2, y: y + height / 2 };
  };
  webkit.press = async (name) => {
    const button = By.xpath(`//button[normalize-space()="${name}" or @aria-label="${name}"]`);
    await (await webkit.driver.wait(until.elementLocated(button), PATIENCE, name)).click();
  };
  webkit.open = async (fragment, width = 1280) => {
    await webkit.driver.manage().window().setRect({ width, height: 880 });
    await webkit.driver.get("about:blank");
    await webkit.driver.get(webkit.host.url + fragment);
    await webkit.find(".app");
  };
  /** Keeps a picture, if LUCARNE_SCREENSHOTS names a folder. */
  webkit.shoot = async (name) => {
    const folder = process.env.LUCARNE_SCREENSHOTS;
    if (folder) await writeFile(join(folder, `${name}.png`), await webkit.driver.takeScreenshot(), "base64");
  };
  return webkit;
}
