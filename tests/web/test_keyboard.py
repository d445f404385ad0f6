"""Jobs done with the keyboard alone."""

import pytest

pytestmark = [pytest.mark.runtimes, pytest.mark.xdist_group("web")]


def test_a_method_is_found_and_opened(each_browser):
    from selenium.webdriver import Keys

    browser = each_browser
    browser.open("/")
    browser.tab_to("input[type=search]")
    browser.press("dulong", Keys.ENTER)
    browser.until(lambda: len(browser.all("main a[href*='/specs/']")) < 10)
    browser.tab_to("main a[href*='fuel.dulong']")
    browser.press(Keys.ENTER)
    assert browser.find("h1", "Dulong")
