"""Works the station's page in Chromium, by the names that a screen reader would say."""

import re

from playwright.sync_api import Page, expect

from tools.station.balance import Balance

_PATIENCE_MS = 240_000  # An emulated Pico on a busy computer is slow.


class Desk:
    def __init__(self, page: Page, balance: Balance | None = None) -> None:
        self.page = page
        self._balance = balance

    def see(self, words: str, where: str = "#step") -> None:
        expect(self.page.locator(where)).to_contain_text(words, timeout=_PATIENCE_MS)

    def click(self, *labels: str) -> None:
        """Click one button after another, each by the start of its name."""
        step = self.page.locator("#step")
        for label in labels:
            name = re.compile("^" + re.escape(label).replace("/", r"\/"))
            button = step.get_by_role("button", name=name).first.element_handle(
                timeout=_PATIENCE_MS
            )
            button.click()
            button.wait_for_element_state("hidden", timeout=_PATIENCE_MS)

    def follow(self, words: str) -> None:
        """Confirm a screen with the keyboard."""
        self.see(words)
        focused = self.page.locator(":focus").element_handle()
        self.page.keyboard.press("Enter")
        focused.wait_for_element_state("hidden", timeout=_PATIENCE_MS)

    def enter(self, words: str, text: str) -> None:
        """Type where the page has put the focus, as a barcode scanner does."""
        self.see(words)
        self.page.keyboard.type(text + "\n")

    def weigh(self, words: str, grams: str) -> None:
        assert self._balance is not None
        self.see(words)
        self._balance.show(grams)
        self.see(f"Gross reading: {grams} g", "#live")
        self.follow(words)

    def set_up(self, capacity: str) -> None:
        """From the welcome to the first menu, for a Mettler whose print key works."""
        assert self._balance is not None
        self.follow("Welcome")
        self.follow("Listen")
        self.see("PRINT")
        self._balance.press_print()
        self.click("Mettler")
        self.see("ask it")
        assert self._balance.received() == b"", "something was sent before the make was confirmed"
        self.click("Yes")
        self.see("Stable", "#live")
        self.follow("same weight")
        self.enter("Capacity", capacity)
        self.enter("Typed tolerance", "0,1")
        self.follow("Ready")

    def buoyancy(self, sample: str, readings: list[str], t: str, is_first: bool = True) -> None:
        """`readings` are the zero, the sample in air, the zero again, and the sample in water.

        `t` is far enough from 20 °C for the result to have a warning about it.
        """
        self.click("Measure", "Solids", "Buoyancy")
        self.enter("Type or scan", sample)
        if is_first:
            self.click("New hanger")
            self.enter("Wire factor", "0.99983")
            self.enter("Meniscus", "0.003")
            self.enter("Counterweight", "0")
            self.enter("Due", "0000-00-00")
        else:
            self.click("Hanger 1")
        self.click("Distilled water")
        self.follow("Hang the basket")
        self.weigh("Take everything off", readings[0])
        self.weigh("dry sample", readings[1])
        self.see("Hang the thermometer in the liquid")
        self.enter("Temperature", t)
        self.weigh("Take everything off", readings[2])
        self.follow("Wet the sample")
        self.weigh("in the basket", readings[3])
        self.follow("holds at")
        self.see("±")
        self.see("No. ")
