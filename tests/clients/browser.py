"""Drives the dashboard in headless Chromium. Screenshots go to the build folder."""
import os
import shutil
from contextlib import contextmanager
from urllib.parse import parse_qs, urlsplit

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from harness import BUILD, wait_until


class Page:
    def __init__(self, driver):
        self.driver = driver

    def open(self, daemon, rest=""):
        self.driver.get(f"{daemon.url}/{rest}")

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector, text=""):
        def match():
            try:
                return next((each for each in self.all(selector)
                             if each.is_displayed() and text in each.text), None)
            except StaleElementReferenceException:
                return None
        return wait_until(match)

    def column(self, number):
        return self.texts(f"#members td:nth-child({number})")

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector)

    def rows(self, selector):
        return self.driver.execute_script("""return [...document.querySelectorAll(arguments[0] + " tbody tr")]
            .map((row) => [...row.cells].map((cell) => cell.innerText.trim()))""", selector)

    def settle(self):
        wait_until(lambda: not self.all("[aria-busy]"))

    def click(self, selector, text=""):
        self.settle()
        self.find(selector, text).click()
        self.settle()

    def save_to(self, folder):
        self.driver.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})

    def state(self):
        return parse_qs(urlsplit(self.driver.current_url).query)

    def type(self, *keys):
        self.driver.switch_to.active_element.send_keys(*keys)

    def shoot(self, name):
        (BUILD / "screenshots").mkdir(exist_ok=True)
        self.driver.save_screenshot(str(BUILD / "screenshots" / f"{name}.png"))


def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update", "no-proxy-server",
                 "window-size=1360,1400", *(["no-sandbox"] if os.geteuid() == 0 else [])):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


@contextmanager
def emulated(page, command, on, off):
    page.driver.execute_cdp_cmd(f"Emulation.{command}", on)
    try:
        yield
    finally:
        page.driver.execute_cdp_cmd(f"Emulation.{command}", off)


@contextmanager
def screen(page, width, height):
    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
    try:
        yield
    finally:
        page.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def phone(page):
    return screen(page, 375, 1500)
