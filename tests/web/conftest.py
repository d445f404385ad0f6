import shutil
from contextlib import contextmanager

import httpx
import pytest
from support import serve, spec_text, write_spec

MARKUP = "<img src=x onerror=\"document.title='run'\"><b>bold</b>"


@pytest.fixture(scope="session")
def markup():
    return MARKUP


@pytest.fixture(scope="session")
def lab(tmp_path_factory):
    """A library with a spec whose every text is markup."""
    folder = tmp_path_factory.mktemp("lab")
    text = spec_text(
        description=MARKUP,
        sources={"paper": MARKUP},
        inputs={"x": {"description": MARKUP}, "kind": {"choices": [MARKUP], "default": MARKUP}},
        constants={"k": {"value": 2, "source": "paper", "at": MARKUP}},
        outputs={"y": {"expr": "k * x", "description": MARKUP}, "echo": {"expr": "kind"}},
        rules={"small": {"advise": "x < 1", "message": MARKUP}},
        examples=[{"name": MARKUP, "given": {"x": 1}, "expect": {"y": 2}}],
    )
    write_spec(folder, text.replace("title: Test", f"title: {MARKUP}"))
    return folder


@pytest.fixture(scope="session")
def serving():
    return serve


@pytest.fixture(scope="session")
def address(serving, lab):
    with serving("--specs", lab) as found:
        yield found


@pytest.fixture
def client(address):
    with httpx.Client(base_url=address, timeout=60, trust_env=False, follow_redirects=True) as made:
        yield made


class Browser:
    def __init__(self, driver, address, downloads):
        self.driver, self.address, self.downloads = driver, address, downloads

    def open(self, path, width=1280):
        if self.is_chromium:  # whose window cannot be as narrow as a phone
            size = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
            self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        else:
            self.driver.set_window_size(width, 900)
        self.driver.get(self.address + path)

    @property
    def is_chromium(self):
        return self.driver.name != "firefox"

    @contextmanager
    def other_tab(self, path):
        first = self.driver.current_window_handle
        self.driver.switch_to.new_window("tab")
        try:
            self.open(path)
            yield
        finally:
            self.driver.close()
            self.driver.switch_to.window(first)

    def press(self, *keys):
        """Types wherever the focus is."""
        from selenium.webdriver import ActionChains

        ActionChains(self.driver).send_keys(*keys).perform()

    def tab_to(self, selector, words=""):
        """With the keyboard alone."""
        from selenium.webdriver import Keys

        wanted = self.find(selector, words)
        for _ in range(300):
            if self.driver.switch_to.active_element == wanted:
                return wanted
            self.press(Keys.TAB)
        raise AssertionError(f"Tab never reaches {selector}")

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def until(self, condition):
        from selenium.common import WebDriverException
        from selenium.webdriver.support.wait import WebDriverWait

        wait = WebDriverWait(self.driver, 60, 0.1, [WebDriverException])
        return wait.until(lambda _: condition())

    def find(self, selector, words=""):
        """Waits for it."""
        return self.until(lambda: next((e for e in self.all(selector) if words in e.text), None))

    def click(self, selector, words=""):
        """Tries again if the page has moved or redrawn it meanwhile."""
        self.until(lambda: self.find(selector, words).click() or True)

    def assert_sound(self):
        run = self.driver.execute_script
        assert run("return document.documentElement.scrollWidth <= innerWidth")
        assert run("return [...document.images].every(image => image.naturalWidth > 0)")
        loaded = run("return performance.getEntriesByType('resource').map(each => each.name)")
        assert all(name.startswith(self.address) for name in loaded)
        assert not self.is_chromium or self.driver.get_log("browser") == []


@pytest.fixture(scope="session")
def browser(address, tmp_path_factory):
    from selenium import webdriver

    options, downloads = webdriver.ChromeOptions(), tmp_path_factory.mktemp("downloads")
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "no-sandbox", "disable-background-networking", "no-proxy-server"):
        options.add_argument(f"--{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield Browser(driver, address, downloads)


@pytest.fixture(scope="session")
def firefox(address, tmp_path_factory):
    from selenium import webdriver

    options, downloads = webdriver.FirefoxOptions(), tmp_path_factory.mktemp("downloads")
    options.binary_location = shutil.which("firefox-esr") or shutil.which("firefox")
    options.add_argument("-headless")
    preferences = {
        "browser.download.folderList": 2,
        "browser.download.dir": str(downloads),
        "browser.download.alwaysOpenPanel": False,
        "network.proxy.type": 0,
        "network.dns.disabled": True,  # so that it asks nothing of other hosts
    }
    for name, value in preferences.items():
        options.set_preference(name, value)
    with webdriver.Firefox(
        options, webdriver.FirefoxService(shutil.which("geckodriver"))
    ) as driver:
        yield Browser(driver, address, downloads)


@pytest.fixture(params=["browser", "firefox"], ids=["chromium", "firefox"])
def each_browser(request):
    return request.getfixturevalue(request.param)
