// Playwright drives only its own builds of Firefox and WebKit, so Debian's go through WebDriver.
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { Builder, type WebDriver } from "selenium-webdriver";
import { DriverService } from "selenium-webdriver/remote";

export const browsers = {
  Firefox: { driverProgram: "geckodriver", browserName: "firefox" },
  WebKit: { driverProgram: "WebKitWebDriver", browserName: "MiniBrowser" },
};

export interface Browser {
  driver: WebDriver;
  close(): Promise<void>;
}

const host = "127.0.0.1";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, host);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function launch(kind: (typeof browsers)[keyof typeof browsers]): Promise<Browser> {
  const port = await freePort();
  const service = new DriverService.Builder(kind.driverProgram)
    .setHostname(host)
    .setPort(port)
    .addArguments(`--host=${host}`)
    .build();
  const address = await service.start();
  try {
    const driver = await new Builder()
      .disableEnvironmentOverrides()
      .usingServer(address)
      .forBrowser(kind.browserName)
      .build();
    await driver.manage().window().setRect({ width: 1200, height: 800 });
    return { driver, close: () => driver.quit().finally(() => void service.kill()) };
  } catch (error) {
    await service.kill();
    throw error;
  }
}
