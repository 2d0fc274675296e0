// Runs the common Thumb instructions several times as fast as rp2040js does, in the same cycles.
// It stops before any that is rare or touches a peripheral, which rp2040js then runs.

const RAM = 0x20000000;
const FLASH = 0x10000000;
const ROM_SIZE = 0x4000;
const RAM_SIZE = 264 * 1024;
const FLASH_SIZE = 2 << 20;

// Returns a function that runs for at least `budget` cycles if it can, and returns how many it
// took. It never jumps to an address in `traps`.
export function fastCore(chip, traps) {
  const { core } = chip;
  const r = new Int32Array(core.registers.buffer);
  const views = ({ buffer }) => [Uint8Array, Uint16Array, Int32Array].map((of) => new of(buffer));
  const [ram8, ram16, ram32] = views(chip.sram);
  const [flash8, flash16, flash32] = views(chip.flash);
  const [, rom16] = views(chip.bootrom);
  const isOrdinary = (target) => target >= ROM_SIZE || (target >= 0 && !traps.has(target & ~1));

  return (budget) => {
    let pc = r[15] & ~1; // In an interrupt's handler, rp2040js leaves the Thumb bit set.
    // N is the sign of `sign`, and Z is that `zero` is.
    let sign = core.N ? -1 : 0;
    let zero = core.Z ? 0 : 1;
    let carry = core.C ? 1 : 0;
    let overflow = core.V ? 1 : 0;
    let cycles = 0;

    run: while (cycles < budget) {
      const op =
        pc >= RAM ? ram16[(pc - RAM) >> 1] : pc >= FLASH ? flash16[(pc - FLASH) >> 1] : rom16[pc >> 1];
      const low = op & 7;
      const middle = (op >> 3) & 7;
      const high = (op >> 8) & 7;
      const five = (op >> 6) & 31;
      // What is left to do after the switch: a + b + c into `to`, or a transfer at `address`.
      let a = 0, b = 0, c = 0, to = low, address = 0, transfer = -1;

      next: {
        switch (op >> 11) {
          case 0: // LSLS
            a = r[middle];
            if (five) carry = (a >>> (32 - five)) & 1;
            sign = zero = r[low] = a << five;
            break next;
          case 1: // LSRS
          case 2: // ASRS
            if (!five) break run;
            a = r[middle];
            carry = (a >>> (five - 1)) & 1;
            sign = zero = r[low] = op & 0x1000 ? a >> five : (a >>> five) | 0;
            break next;
          case 3: // ADDS and SUBS, of a register or three bits
            a = r[middle];
            b = op & 0x400 ? five & 7 : r[five & 7];
            if (op & 0x200) (b = ~b), (c = 1);
            break;
          case 4: // MOVS
            sign = zero = r[high] = op & 255;
            break next;
          case 5: // CMP
            (a = r[high]), (b = ~(op & 255)), (c = 1), (to = -1);
            break;
          case 6: // ADDS
            (a = r[high]), (b = op & 255), (to = high);
            break;
          case 7: // SUBS
            (a = r[high]), (b = ~(op & 255)), (c = 1), (to = high);
            break;
          case 8:
            if (op & 0x400) {
              // The forms that reach all sixteen registers.
              const source = (op >> 3) & 15;
              to = ((op >> 4) & 8) | low;
              if (source === 15) break run;
              b = r[source];
              if (high === 7 || (high === 6 && to === 15)) {
                if (!isOrdinary(b)) break run;
                if (high === 7 && op & 0x80) r[14] = pc + 3;
                (pc = (b & ~1) - 2), cycles++;
                break next;
              }
              if (to === 13 || to === 15) break run;
              if (high === 5) {
                (a = r[to]), (b = ~b), (c = 1), (to = -1);
                break;
              }
              r[to] = high === 4 ? r[to] + b : b;
              break next;
            }
            (a = r[low]), (b = r[middle]);
            switch (five & 15) {
              case 0: sign = zero = r[low] = a & b; break next;
              case 1: sign = zero = r[low] = a ^ b; break next;
              case 2:
              case 3:
              case 4: // Shifts by a register.
                b &= 255;
                if (b > 31) break run;
                if (b) carry = (a >>> (five === 2 ? 32 - b : b - 1)) & 1;
                sign = zero = r[low] = five === 2 ? a << b : five === 3 ? (a >>> b) | 0 : a >> b;
                break next;
              case 5: c = carry; break;
              case 6: (b = ~b), (c = carry); break;
              case 8: sign = zero = a & b; break next;
              case 9: (a = 0), (b = ~b), (c = 1); break;
              case 10: (b = ~b), (c = 1), (to = -1); break;
              case 11: to = -1; break;
              case 12: sign = zero = r[low] = a | b; break next;
              case 13: sign = zero = r[low] = Math.imul(a, b); break next;
              case 14: sign = zero = r[low] = a & ~b; break next;
              case 15: sign = zero = r[low] = ~b; break next;
              default: break run;
            }
            break;
          // A transfer is numbered as in the form with two registers:
          // STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB, LDRSH.
          case 9: (transfer = 4), (to = high), (address = ((pc + 4) & ~3) + 4 * (op & 255)); break;
          case 10:
          case 11: (transfer = (op >> 9) & 7), (address = (r[middle] + r[five & 7]) | 0); break;
          case 12:
          case 13: (transfer = (op >> 9) & 4), (address = (r[middle] + 4 * five) | 0); break;
          case 14:
          case 15: (transfer = ((op >> 9) & 4) | 2), (address = (r[middle] + five) | 0); break;
          case 16:
          case 17: (transfer = ((op >> 9) & 4) | 1), (address = (r[middle] + 2 * five) | 0); break;
          case 18:
          case 19: (transfer = (op >> 9) & 4), (to = high), (address = (r[13] + 4 * (op & 255)) | 0); break;
          case 21: // ADD to SP
            r[high] = r[13] + 4 * (op & 255);
            break next;
          case 22:
            if (high === 0) {
              r[13] += op & 0x80 ? -4 * (op & 127) : 4 * (op & 127);
            } else if (high === 2) {
              b = op & 0x40 ? 24 : 16; // SXTH, SXTB, UXTH, UXTB
              r[low] = op & 0x80 ? (r[middle] << b) >>> b : (r[middle] << b) >> b;
            } else if (high >> 1 === 2) {
              a = (r[13] - RAM) >> 2; // PUSH
              if (op & 0x100) ram32[--a] = r[14];
              for (b = 7; b >= 0; b--) if ((op >> b) & 1) (ram32[--a] = r[b]), cycles++;
              r[13] = RAM + 4 * a;
            } else break run;
            break next;
          case 23: // POP
            if (high >> 1 !== 2) break run;
            a = (r[13] - RAM) >> 2;
            for (b = 0; b < 8; b++) c += (op >> b) & 1;
            if (op & 0x100 && !isOrdinary(ram32[a + c])) break run;
            for (b = 0; b < 8; b++) if ((op >> b) & 1) r[b] = ram32[a++];
            if (op & 0x100) (pc = (ram32[a++] & ~1) - 2), (c += 2);
            (r[13] = RAM + 4 * a), (cycles += c);
            break next;
          case 24: // STMIA
          case 25: // LDMIA
            a = (r[high] - RAM) >> 2;
            if (a < 0 || a > RAM_SIZE / 4 - 8) break run;
            for (b = 0; b < 8; b++) {
              if (!((op >> b) & 1)) continue;
              if (op & 0x800) r[b] = ram32[a++];
              else ram32[a++] = r[b];
              cycles++;
            }
            if (!((op >> high) & 1)) r[high] = RAM + 4 * a;
            break next;
          case 26:
          case 27: // B on a condition
            switch ((op >> 9) & 7) {
              case 0: a = zero === 0 ? 1 : 0; break;
              case 1: a = carry; break;
              case 2: a = sign >>> 31; break;
              case 3: a = overflow; break;
              case 4: a = zero !== 0 ? carry : 0; break;
              case 5: a = (sign >>> 31) ^ overflow ^ 1; break;
              case 6: a = zero !== 0 ? (sign >>> 31) ^ overflow ^ 1 : 0; break;
              default: break run;
            }
            if (a !== (high & 1)) (pc += ((op << 24) >> 23) + 2), cycles++;
            break next;
          case 28: // B
            (pc += ((op << 21) >> 20) + 2), cycles++;
            break next;
          case 30: // BL, within 4 MB
            if (pc < FLASH || pc >= RAM) break run;
            b = flash16[(pc + 2 - FLASH) >> 1];
            if (b >> 11 !== 31) break run;
            r[14] = pc + 5;
            (pc += (((op << 21) >> 9) | ((b & 0x7ff) << 1)) + 2), (cycles += 2);
            break next;
          default:
            break run;
        }

        if (transfer < 0) {
          sign = zero = (a + b + c) | 0;
          carry = ((a & b) | ((a | b) & ~sign)) >>> 31;
          overflow = ((a ^ sign) & (b ^ sign)) >>> 31;
          if (to >= 0) r[to] = sign;
          break next;
        }
        if (address >= RAM && address < RAM + RAM_SIZE) {
          a = address - RAM;
          switch (transfer) {
            case 0: ram32[a >> 2] = r[to]; break;
            case 1: ram16[a >> 1] = r[to]; break;
            case 2: ram8[a] = r[to]; break;
            case 3: r[to] = (ram8[a] << 24) >> 24; break;
            case 4: r[to] = ram32[a >> 2]; break;
            case 5: r[to] = ram16[a >> 1]; break;
            case 6: r[to] = ram8[a]; break;
            default: r[to] = (ram16[a >> 1] << 16) >> 16;
          }
        } else if (address >= FLASH && address < FLASH + FLASH_SIZE && transfer > 3 && transfer < 7) {
          a = address - FLASH;
          r[to] = transfer === 4 ? flash32[a >> 2] : transfer === 5 ? flash16[a >> 1] : flash8[a];
        } else break run;
        cycles++;
      }
      pc += 2;
      cycles++;
    }

    r[15] = pc;
    core.N = sign < 0;
    core.Z = zero === 0;
    core.C = carry === 1;
    core.V = overflow === 1;
    core.cycles += cycles;
    return cycles;
  };
}
