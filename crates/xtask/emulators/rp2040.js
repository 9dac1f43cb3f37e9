// Runs a flash image in rp2040js and speaks the protocol of ../src/emulator.rs.
// Usage: node rp2040.js IMAGE LOAD_ADDRESS VECTOR_TABLE LIMIT_NS [profile]

import { Buffer } from "node:buffer";
import { readFileSync, readSync, writeFileSync } from "node:fs";
import { ConsoleLogger, LogLevel, Simulator } from "rp2040js";

// Importing `node:process` would make the standard streams non-blocking.
const { process } = globalThis;

const FLASH = 0x10000000;
const TIMER = 0x40054;
const I2C_INTERRUPT_MASK = 0x30;
const SEV = 0xbf40;

const [image, loadAddress, vectorTable, limit, profiling] = process.argv.slice(2);
const { rp2040: mcu, clock } = new Simulator();
const { core } = mcu;

let unsent = "";
let lastEventAt = 0;

function flush() {
  writeFileSync(1, unsent);
  unsent = "";
}

/** @param {(string | number)[]} words */
function tell(...words) {
  lastEventAt = clock.nanos;
  unsent += `${Math.round(clock.nanos)} ${words.join(" ")}\n`;
  if (unsent.length > 4096) flush();
}

/** @param {(string | number)[]} words */
function ask(...words) {
  tell(...words);
  flush();
  const answer = Buffer.alloc(8);
  if (readSync(0, answer) < answer.length) process.exit();
  return answer.readUInt32LE();
}

/** @param {number} nanos @param {() => void} action */
function after(nanos, action) {
  clock.createAlarm(action).schedule(nanos);
}

let pinsChanged = false;
for (const pin of mcu.gpio) pin.addListener(() => (pinsChanged = true));

function tellPins() {
  let levels = 0;
  let driven = 0;
  for (const pin of mcu.gpio) {
    if (pin.outputEnable) driven |= 1 << pin.index;
    if (pin.outputEnable ? pin.outputValue : pin.pullupEnabled) levels |= 1 << pin.index;
  }
  tell("pins", levels, driven);
  pinsChanged = false;
}

Object.defineProperty(mcu, "gpioValues", {
  get: () => ask("read") & mcu.gpio.reduce((mask, pin) => mask | (+pin.inputEnable << pin.index), 0),
});

for (const spi of mcu.spi) {
  spi.onTransmit = (byte) => {
    const period = 1e9 / spi.clockFrequency;
    // rp2040js numbers modes 2 and 3 the other way round.
    const mode = [0, 1, 3, 2][spi.spiMode];
    after(7.5 * period, () => tell("spi", byte, Math.round(period), mode));
    after(8 * period, () => spi.completeTransmit(0));
  };
}

for (const i2c of mcu.i2c) {
  const cycles = () => i2c.sclLowPeriod + i2c.sclHighPeriod;
  const period = () => (cycles() * 1e9) / mcu.clkSys;
  const lowPercent = () => Math.floor((100 * i2c.sclLowPeriod) / cycles());
  /** @param {number} byte @param {(acknowledged: boolean) => void} complete */
  const send = (byte, complete) =>
    after(9 * period(), () => complete(ask("i2c", byte, Math.round(period()), lowPercent()) !== 0));
  i2c.onStart = () => {
    tell("start");
    after(period(), () => i2c.completeStart());
  };
  i2c.onConnect = (address, read) => send((address << 1) | read, (ack) => i2c.completeConnect(ack));
  i2c.onWriteByte = (byte) => send(byte, (ack) => i2c.completeWrite(ack));
  i2c.onStop = () =>
    after(period(), () => {
      tell("stop");
      i2c.completeStop();
    });

  // rp2040js ignores writes to the interrupt mask, so an async driver would never wake.
  const write = i2c.writeUint32.bind(i2c);
  i2c.writeUint32 = (/** @type {number} */ offset, /** @type {number} */ value) => {
    if (offset !== I2C_INTERRUPT_MASK) return write(offset, value);
    i2c.intEnable = value;
    i2c.checkInterrupts();
  };
}

/** Cycles spent at each address since the last breakpoint. @type {Map<number, number>} */
const profile = new Map();
let stackAtBreak = 0;
let lowestStack = 0;

mcu.onBreak = (/** @type {number} */ code) => {
  const [text, length, value] = core.registers;
  const name = Array.from({ length: Math.min(length, 80) }, (_, i) => mcu.readUint8(text + i));
  for (const [address, cycles] of profile) tell("spent", address, cycles);
  profile.clear();
  ask("break", code, core.cycles, stackAtBreak - lowestStack, value, Buffer.from(name).toString());
  stackAtBreak = lowestStack = core.SP;
};

// Firmware that has only watched the timer for 1 ms is waiting: hurry it, in steps of 0.1% of
// the time so far and of 10 us at most.
const timer = mcu.peripherals[TIMER];
const readTimer = timer.readUint32.bind(timer);
timer.readUint32 = (/** @type {number} */ offset) => {
  const quiet = clock.nanos - lastEventAt;
  if (quiet > 1e6) clock.tick(Math.min(Math.floor(quiet / 1000), 10_000));
  return readTimer(offset);
};

/** Runs all but the last turn of a `subs rN, #step; bhi` loop at once, and returns their cycles. */
function skipDelayLoop() {
  const subs = mcu.readUint16(core.PC);
  if (subs >> 11 !== 0b00111 || mcu.readUint16(core.PC + 2) !== 0xd8fd) return 0;
  const register = (subs >> 8) & 7;
  const step = subs & 0xff;
  const turns = Math.ceil(core.registers[register] / step) - 1;
  core.registers[register] -= turns * step;
  core.cycles += 3 * turns;
  return 3 * turns;
}

mcu.logger = new ConsoleLogger(LogLevel.Error);
mcu.flash.set(readFileSync(image), Number(loadAddress) - FLASH);
core.VTOR = Number(vectorTable);
core.SP = stackAtBreak = lowestStack = mcu.readUint32(core.VTOR);
core.PC = mcu.readUint32(core.VTOR + 4) & ~1;

for (const end = Number(limit); clock.nanos < end; ) {
  if (core.waiting) {
    clock.tick(Math.max(clock.nanosToNextAlarm, 8));
    continue;
  }
  const address = core.PC;
  // rp2040js does not latch the event, so a `wfe` that follows would sleep for ever.
  if (mcu.readUint16(address) === SEV) core.eventRegistered = true;
  let cycles = core.executeInstruction();
  if (core.PC === address - 2) cycles += skipDelayLoop();
  if (pinsChanged) tellPins();
  if (core.SP < lowestStack) lowestStack = core.SP;
  if (profiling) profile.set(address, (profile.get(address) ?? 0) + cycles);
  clock.tick((cycles * 1e9) / mcu.clkSys);
}
flush();
