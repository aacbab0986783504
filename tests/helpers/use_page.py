"""Uses out/index.html in Chromium as an instructor does, and prints what it saw as JSON."""

import json
import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
PHONE = {"width": 390, "height": 800}


def browse(page):
    """Sorts and filters the table at a phone's width, and opens one student's page."""
    page.set_viewport_size(PHONE)
    shown = page.locator("#grades tbody tr:visible")
    seen = {"rows": shown.count(), "overflow": page.evaluate(OVERFLOW), "curves": page.locator(".curves a").count()}
    seen["totals"] = []
    for _ in range(2):
        page.locator("#grades thead button").nth(1).click()
        seen["totals"].append(shown.first.locator("td").nth(1).inner_text())
    page.fill("[name=search]", "eleve 0100")
    seen["named"] = shown.count()
    page.fill("[name=search]", "")
    page.select_option("[name=verdict]", "wrong-answer")
    seen["wrong"] = shown.count()
    page.select_option("[name=language]", "python")
    seen["wrongInPython"] = shown.count()
    shown.first.locator("a.verdict").click()
    page.wait_for_url("**/feedback/*")
    return seen | {"page": page.inner_text("body"), "pageOverflow": page.evaluate(OVERFLOW)}


def part(page, name):
    return page.inner_text(f"[data-part={name}]")


def set_score(page, score, remark, key):
    page.keyboard.press("s")
    page.keyboard.type(score)
    page.keyboard.press("Tab")
    page.keyboard.type(remark)
    page.keyboard.press(key)


def save(page, name):
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(name)


def review(page):
    """Gives one student of the first cause 9, and the others 75%, with the keyboard."""
    seen = {"cause": page.inner_text("#attention li")}
    page.locator("#attention button").first.press("Enter")
    for key in "jjk":
        page.keyboard.press(key)
    seen |= {name: part(page, name) for name in ["student", "position", "verdict", "code"]}
    set_score(page, "85", "", "Enter")
    seen["refusal"] = part(page, "status")
    page.keyboard.press("Escape")
    set_score(page, "9", "-1 for k", "Enter")
    set_score(page, "75%", 'Right, but "k" counts from 1', "Shift+Enter")
    page.set_viewport_size(PHONE)
    seen["overflow"] = page.evaluate("review.scrollWidth - review.clientWidth")
    page.keyboard.press("Escape")
    page.reload()
    seen["unsaved"] = page.inner_text("#unsaved output")
    save(page, "saved.csv")
    # A score that is changed after saving must outlast the next run.
    page.locator("#attention button").first.press("Enter")
    set_score(page, "8", "", "Enter")
    return seen


def return_after_regrading(page):
    seen = {"changes": page.inner_text("#changes"), "unsaved": page.inner_text("#unsaved output")}
    save(page, "saved-again.csv")
    return seen


def rate_first_group(page):
    page.locator("button[data-group]").first.click()
    set_score(page, "1", "=1+1", "Shift+Enter")
    seen = {"student": part(page, "student"), "code": part(page, "code")}
    page.keyboard.press("Escape")
    save(page, "saved.csv")
    return seen


def main():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch_persistent_context(".browser", executable_path=shutil.which("chromium"))
        seen, troubles = {}, []
        for name in sys.argv[1:]:
            page = browser.new_page()
            for event in ["pageerror", "dialog", "requestfailed"]:
                page.on(event, lambda trouble: troubles.append(str(trouble)))
            page.goto(Path("out/index.html").resolve().as_uri())
            seen[name] = globals()[name](page)
            page.close()
        browser.close()
    assert not troubles, troubles
    print(json.dumps(seen))


main()
