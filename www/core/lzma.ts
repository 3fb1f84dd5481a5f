// Unpacks the WebAssembly module. LZMA makes it a quarter smaller than gzip does, which the first
// load needs, and browsers have no decoder for it.
//
// This reads only what scripts/embed.js writes: a .lzma file that states its length.

const HEADER_BYTES = 13;
/** States below this follow a literal, and the others follow a match. */
const LITERAL_STATES = 7;
const STATES = 12;

/** Probabilities of a zero bit, out of 2048. They start at a half and adapt. */
function model(size: number): Uint16Array {
  return new Uint16Array(size).fill(1024);
}

class RangeDecoder {
  // Both are unsigned 32-bit numbers kept in signed ones, which JavaScript engines do not box.
  range = -1;
  code = 0;
  at = HEADER_BYTES + 1;

  constructor(readonly input: Uint8Array) {
    for (let i = 0; i < 4; i++) this.code = (this.code << 8) | (input[this.at++] as number);
  }

  refill(): void {
    if (this.range >>> 24 !== 0) return;
    this.range <<= 8;
    this.code = (this.code << 8) | (this.input[this.at++] as number);
  }

  bit(probabilities: Uint16Array, index: number): number {
    const zero = probabilities[index] as number;
    const bound = Math.imul(this.range >>> 11, zero);
    const bit = this.code >>> 0 < bound >>> 0 ? 0 : 1;
    if (bit === 0) {
      this.range = bound;
      probabilities[index] = zero + ((2048 - zero) >> 5);
    } else {
      this.range = (this.range - bound) | 0;
      this.code = (this.code - bound) | 0;
      probabilities[index] = zero - (zero >> 5);
    }
    this.refill();
    return bit;
  }

  /** Bits that are as likely to be 0 as 1. */
  plainBits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      this.range >>>= 1;
      const bit = this.code >>> 0 < this.range ? 0 : 1;
      this.code = (this.code - bit * this.range) | 0;
      value = (value << 1) | bit;
      this.refill();
    }
    return value;
  }

  /** A number, highest bit first, each bit modelled by those before it. */
  tree(probabilities: Uint16Array, base: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = (node << 1) | this.bit(probabilities, base + node);
    return node - (1 << bits);
  }

  /** The same, lowest bit first. */
  reversedTree(probabilities: Uint16Array, base: number, bits: number): number {
    const reversed = this.tree(probabilities, base, bits);
    let value = 0;
    for (let i = 0; i < bits; i++) value = (value << 1) | ((reversed >> i) & 1);
    return value;
  }

  /** A byte. For as long as it agrees with the `expected` one, if any, that is its context. */
  literal(probabilities: Uint16Array, base: number, expected: number): number {
    let node = 1;
    for (let shift = 7, agrees = expected >= 0; shift >= 0; shift--) {
      const guess = (expected >> shift) & 1;
      const bit = this.bit(probabilities, base + (agrees ? (1 + guess) << 8 : 0) + node);
      agrees &&= bit === guess;
      node = (node << 1) | bit;
    }
    return node & 0xff;
  }

  /** A match's length: short, middling or long. */
  length(probabilities: Uint16Array, phase: number): number {
    if (this.bit(probabilities, 0) === 0) return 2 + this.tree(probabilities, 8 + 8 * phase, 3);
    if (this.bit(probabilities, 1) === 0) return 10 + this.tree(probabilities, 136 + 8 * phase, 3);
    return 18 + this.tree(probabilities, 264, 8);
  }

  /** How far back a match starts: first its order of magnitude, then its lower bits. */
  distance(probabilities: Uint16Array, length: number): number {
    const slot = this.tree(probabilities, 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return 1 + slot;
    const bits = (slot >> 1) - 1;
    const least = (2 | (slot & 1)) << bits;
    if (slot < 14) return 1 + least + this.reversedTree(probabilities, 272 + least - slot, bits);
    return 1 + least + (this.plainBits(bits - 4) << 4) + this.reversedTree(probabilities, 256, 4);
  }
}

export function decompress(input: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const header = new DataView(input.buffer);
  const settings = header.getUint8(0);
  const contextBits = settings % 9;
  const literalPhases = 1 << (Math.floor(settings / 9) % 5);
  const phases = 1 << Math.floor(settings / 45);
  const output = new Uint8Array(header.getUint32(5, true));

  const coder = new RangeDecoder(input);
  const literals = model((0x300 * literalPhases) << contextBits);
  const [isMatch, isLong, isRepeat] = [model(STATES * 16), model(STATES * 16), model(STATES * 4)];
  const [lengths, repeatLengths, distances] = [model(520), model(520), model(400)];
  /** The distances of the last four matches, latest first. */
  const recent = Int32Array.of(1, 1, 1, 1);
  const back = (at: number): number => output[at - (recent[0] as number)] as number;

  for (let at = 0, state = 0; at < output.length; ) {
    const phase = at & (phases - 1);
    const afterLiteral = state < LITERAL_STATES;
    if (coder.bit(isMatch, 16 * state + phase) === 0) {
      const previous = at > 0 ? (output[at - 1] as number) : 0;
      const context = ((at & (literalPhases - 1)) << contextBits) + (previous >> (8 - contextBits));
      output[at] = coder.literal(literals, 0x300 * context, afterLiteral ? -1 : back(at));
      at++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }

    // 0 for a new distance, and otherwise which recent one is used again, counting from 1.
    let repeat = 0;
    while (repeat < 4 && coder.bit(isRepeat, 4 * state + repeat) === 1) repeat++;
    const isOneByte = repeat === 1 && coder.bit(isLong, 16 * state + phase) === 0;
    const length = isOneByte ? 1 : coder.length(repeat > 0 ? repeatLengths : lengths, phase);
    const distance = repeat > 0 ? recent[repeat - 1] : coder.distance(distances, length);
    for (let i = (repeat || 4) - 1; i > 0; i--) recent[i] = recent[i - 1] as number;
    recent[0] = distance as number;
    if (repeat === 0) state = afterLiteral ? 7 : 10;
    else state = afterLiteral ? (isOneByte ? 9 : 8) : 11;
    for (const end = at + length; at < end; at++) output[at] = back(at);
  }
  return output;
}
