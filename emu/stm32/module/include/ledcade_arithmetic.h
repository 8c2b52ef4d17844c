/* The Cortex-M4's instructions for bits, saturation and packed lanes, under their CMSIS names. */
#ifndef LEDCADE_ARITHMETIC_H
#define LEDCADE_ARITHMETIC_H

/* Each is one instruction on the chip, so its blocks take no time. */
#ifdef __clang__
#define __LEDCADE_FREE static inline __attribute__((no_sanitize("coverage")))
#else
#define __LEDCADE_FREE static inline __attribute__((no_sanitize_coverage))
#endif

__LEDCADE_FREE unsigned __ledcade_clz(unsigned word) {
  return word == 0 ? 32 : __builtin_clz(word);
}
__LEDCADE_FREE unsigned __ledcade_rbit(unsigned word) {
  unsigned reversed = 0;
  for (int bit = 0; bit < 32; ++bit) reversed = reversed << 1 | (word >> bit & 1);
  return reversed;
}
__LEDCADE_FREE unsigned __ledcade_ror(unsigned word, unsigned by) {
  return word >> by % 32 | word << -by % 32;
}
__LEDCADE_FREE long long __ledcade_saturate(long long value, int bits, int is_signed) {
  const long long most = (1LL << (bits - is_signed)) - 1;
  const long long least = is_signed ? -most - 1 : 0;
  return value > most ? most : value < least ? least : value;
}

#define __CLZ(word) __ledcade_clz(word)
#define __RBIT(word) __ledcade_rbit(word)
#define __ROR(word, by) __ledcade_ror(word, by)
#define __REV(word) __builtin_bswap32(word)
#define __REV16(word) __ROR(__REV(word), 16)
#define __REVSH(half) ((short)__builtin_bswap16(half))
#define __SSAT(value, bits) ((int)__ledcade_saturate((int)(value), bits, 1))
#define __USAT(value, bits) ((unsigned)__ledcade_saturate((int)(value), bits, 0))
#define __QADD(a, b) ((int)__ledcade_saturate((long long)(int)(a) + (int)(b), 32, 1))
#define __QSUB(a, b) ((int)__ledcade_saturate((long long)(int)(a) - (int)(b), 32, 1))
#define __SMMLA(a, b, sum) ((int)((unsigned)((long long)(int)(a) * (int)(b) >> 32) + (sum)))
#define __PKHBT(a, b, shift) (((unsigned)(a)&0xFFFFU) | ((unsigned)(b) << (shift)&0xFFFF0000U))
#define __PKHTB(a, b, shift) (((unsigned)(a)&0xFFFF0000U) | ((int)(b) >> (shift)&0xFFFFU))

__LEDCADE_FREE int __ledcade_lane(unsigned word, int at, int bits, int is_signed) {
  const unsigned raised = word << (32 - bits - at);
  return is_signed ? (int)raised >> (32 - bits) : (int)(raised >> (32 - bits));
}

/* `how` is 'w'rap, 's'aturate or 'h'alve. `signs` has one for each lane, from the lowest. */
__LEDCADE_FREE unsigned __ledcade_add(int is_signed, char how, const char* signs, unsigned a,
                                      unsigned b) {
  const int bits = signs[2] != 0 ? 8 : 16;
  unsigned result = 0, flags = 0;
  for (int at = 0; at < 32; at += bits) {
    const int adds = *signs++ == '+';
    int sum = __ledcade_lane(a, at, bits, is_signed) +
              (adds ? 1 : -1) * __ledcade_lane(b, at, bits, is_signed);
    if (sum >= (adds && !is_signed ? 1 << bits : 0)) flags |= ((1U << bits) - 1) << at;
    if (how == 's') sum = (int)__ledcade_saturate(sum, bits, is_signed);
    if (how == 'h') sum >>= 1;
    result |= (sum & ((1U << bits) - 1)) << at;
  }
  if (how == 'w') ledcade_lane_flags = flags;
  return result;
}

#define __SADD8(a, b) __ledcade_add(1, 'w', "++++", a, b)
#define __QADD8(a, b) __ledcade_add(1, 's', "++++", a, b)
#define __SHADD8(a, b) __ledcade_add(1, 'h', "++++", a, b)
#define __UADD8(a, b) __ledcade_add(0, 'w', "++++", a, b)
#define __UQADD8(a, b) __ledcade_add(0, 's', "++++", a, b)
#define __UHADD8(a, b) __ledcade_add(0, 'h', "++++", a, b)
#define __SSUB8(a, b) __ledcade_add(1, 'w', "----", a, b)
#define __QSUB8(a, b) __ledcade_add(1, 's', "----", a, b)
#define __SHSUB8(a, b) __ledcade_add(1, 'h', "----", a, b)
#define __USUB8(a, b) __ledcade_add(0, 'w', "----", a, b)
#define __UQSUB8(a, b) __ledcade_add(0, 's', "----", a, b)
#define __UHSUB8(a, b) __ledcade_add(0, 'h', "----", a, b)
#define __SADD16(a, b) __ledcade_add(1, 'w', "++", a, b)
#define __QADD16(a, b) __ledcade_add(1, 's', "++", a, b)
#define __SHADD16(a, b) __ledcade_add(1, 'h', "++", a, b)
#define __UADD16(a, b) __ledcade_add(0, 'w', "++", a, b)
#define __UQADD16(a, b) __ledcade_add(0, 's', "++", a, b)
#define __UHADD16(a, b) __ledcade_add(0, 'h', "++", a, b)
#define __SSUB16(a, b) __ledcade_add(1, 'w', "--", a, b)
#define __QSUB16(a, b) __ledcade_add(1, 's', "--", a, b)
#define __SHSUB16(a, b) __ledcade_add(1, 'h', "--", a, b)
#define __USUB16(a, b) __ledcade_add(0, 'w', "--", a, b)
#define __UQSUB16(a, b) __ledcade_add(0, 's', "--", a, b)
#define __UHSUB16(a, b) __ledcade_add(0, 'h', "--", a, b)
#define __SASX(a, b) __ledcade_add(1, 'w', "-+", a, __ROR(b, 16))
#define __QASX(a, b) __ledcade_add(1, 's', "-+", a, __ROR(b, 16))
#define __SHASX(a, b) __ledcade_add(1, 'h', "-+", a, __ROR(b, 16))
#define __UASX(a, b) __ledcade_add(0, 'w', "-+", a, __ROR(b, 16))
#define __UQASX(a, b) __ledcade_add(0, 's', "-+", a, __ROR(b, 16))
#define __UHASX(a, b) __ledcade_add(0, 'h', "-+", a, __ROR(b, 16))
#define __SSAX(a, b) __ledcade_add(1, 'w', "+-", a, __ROR(b, 16))
#define __QSAX(a, b) __ledcade_add(1, 's', "+-", a, __ROR(b, 16))
#define __SHSAX(a, b) __ledcade_add(1, 'h', "+-", a, __ROR(b, 16))
#define __USAX(a, b) __ledcade_add(0, 'w', "+-", a, __ROR(b, 16))
#define __UQSAX(a, b) __ledcade_add(0, 's', "+-", a, __ROR(b, 16))
#define __UHSAX(a, b) __ledcade_add(0, 'h', "+-", a, __ROR(b, 16))
#define __SEL(a, b) (((a)&ledcade_lane_flags) | ((b) & ~ledcade_lane_flags))

__LEDCADE_FREE unsigned __ledcade_distance(unsigned a, unsigned b) {
  unsigned sum = 0;
  for (int at = 0; at < 32; at += 8)
    sum += __builtin_abs(__ledcade_lane(a, at, 8, 0) - __ledcade_lane(b, at, 8, 0));
  return sum;
}
__LEDCADE_FREE unsigned __ledcade_saturate16(unsigned word, int bits, int is_signed) {
  return __PKHBT(__ledcade_saturate((short)word, bits, is_signed),
                 __ledcade_saturate((int)word >> 16, bits, is_signed), 16);
}
__LEDCADE_FREE unsigned __ledcade_extend(unsigned sums, unsigned bytes, int is_signed) {
  return __PKHBT(sums + __ledcade_lane(bytes, 0, 8, is_signed),
                 (sums >> 16) + __ledcade_lane(bytes, 16, 8, is_signed), 16);
}
__LEDCADE_FREE unsigned long long __ledcade_products(unsigned a, unsigned b, long long sign) {
  return (short)a * (short)b + sign * ((int)a >> 16) * ((int)b >> 16);
}

#define __USAD8(a, b) __ledcade_distance(a, b)
#define __USADA8(a, b, sum) (__ledcade_distance(a, b) + (sum))
#define __SSAT16(word, bits) __ledcade_saturate16(word, bits, 1)
#define __USAT16(word, bits) __ledcade_saturate16(word, bits, 0)
#define __SXTAB16(sums, bytes) __ledcade_extend(sums, bytes, 1)
#define __UXTAB16(sums, bytes) __ledcade_extend(sums, bytes, 0)
#define __SXTB16(bytes) __SXTAB16(0, bytes)
#define __UXTB16(bytes) __UXTAB16(0, bytes)
#define __SXTB16_RORn(bytes, by) __SXTB16(__ROR(bytes, by))
#define __SMLALD(a, b, sum) (__ledcade_products(a, b, 1) + (sum))
#define __SMLSLD(a, b, sum) (__ledcade_products(a, b, -1) + (sum))
#define __SMLALDX(a, b, sum) __SMLALD(a, __ROR(b, 16), sum)
#define __SMLSLDX(a, b, sum) __SMLSLD(a, __ROR(b, 16), sum)
#define __SMLAD(a, b, sum) ((unsigned)__SMLALD(a, b, sum))
#define __SMLSD(a, b, sum) ((unsigned)__SMLSLD(a, b, sum))
#define __SMLADX(a, b, sum) ((unsigned)__SMLALDX(a, b, sum))
#define __SMLSDX(a, b, sum) ((unsigned)__SMLSLDX(a, b, sum))
#define __SMUAD(a, b) __SMLAD(a, b, 0)
#define __SMUSD(a, b) __SMLSD(a, b, 0)
#define __SMUADX(a, b) __SMLADX(a, b, 0)
#define __SMUSDX(a, b) __SMLSDX(a, b, 0)

#endif
