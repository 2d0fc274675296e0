# Every target sets up what it needs, in .venv.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: demo sim test check check-boards firmware test-pico benchmark manual hardware font clean

demo: .venv/runtime
	@$(BIN)/pykno demo

sim: .venv/runtime
	@$(BIN)/pykno sim

# The tests import the same modules thousands of times, so these are compiled first.
test: check check-boards
	$(BIN)/python -m compileall -q firmware/pykno host_tools tools
	$(BIN)/python -m pytest -n auto --dist worksteal

check: firmware .venv/rp2-stubs .venv/esp32-stubs
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy --config-file firmware/mypy.ini
	$(BIN)/mypy --config-file firmware/mypy-esp32.ini
	$(BIN)/mypy
	$(BIN)/python -m tools.check_layers
	$(BIN)/python -m tools.check_floats

# These two boards' stubs are nearly those of their ports, so `make check` leaves them out.
check-boards: .venv/test .venv/pico2-stubs .venv/esp32s3-stubs
	@mkdir -p build
	sed 's,/rp2,/pico2,' firmware/mypy.ini > build/mypy-pico2.ini
	sed 's,/esp32,/esp32s3,' firmware/mypy-esp32.ini > build/mypy-esp32s3.ini
	$(BIN)/mypy --config-file build/mypy-pico2.ini
	$(BIN)/mypy --config-file build/mypy-esp32s3.ini

firmware: .venv/test
	$(BIN)/python -m tools.compile_firmware

# Needs Node.js, and a Pico MicroPython image named by PICO_UF2.
test-pico: .venv/test .venv/emulator tools/emulator/node_modules
	$(BIN)/python -m pytest -n auto -m pico

# The chip's figures need what test-pico does. ONLY="coverage soak" names some of its parts.
benchmark: .venv/test $(if $(PICO_UF2),.venv/emulator tools/emulator/node_modules)
	$(BIN)/python -m tools.benchmark $(ONLY)

manual: .venv/test
	$(BIN)/python -m tools.manual

# The models need OpenSCAD. STEPS picks among: parts wiring uncertainty models.
hardware: .venv/hardware
	$(BIN)/python -m tools.hardware $(STEPS)

font: .venv/test
	$(BIN)/python -m tools.font

clean:
	rm -rf .venv build tools/emulator/node_modules

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"Pykno needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv || (rm -rf .venv; false)

.venv/runtime: pyproject.toml | $(BIN)/python
	$(PIP) --editable .
	@touch $@

.venv/test .venv/emulator .venv/hardware: .venv/%: pyproject.toml | $(BIN)/python
	$(PIP) --editable '.[$*]'
	@touch $@

STUBS_rp2 := rp2
STUBS_esp32 := esp32
STUBS_pico2 := rp2-rpi-pico2
STUBS_esp32s3 := esp32-esp32-generic-s3

# Kept out of site-packages, where they would pass for the laptop's own modules.
.venv/rp2-stubs .venv/esp32-stubs .venv/pico2-stubs .venv/esp32s3-stubs: .venv/%-stubs: Makefile | $(BIN)/python
	rm -rf .venv/stubs/$*
	$(PIP) --target .venv/stubs/$* micropython-$(STUBS_$*)-stubs==1.28.0.post4 micropython-stdlib-stubs==1.28.0.post6
	@touch $@

tools/emulator/node_modules: tools/emulator/package.json
	npm install --prefix tools/emulator --no-package-lock --no-audit --no-fund
	@touch $@
