/* The loop that a careful researcher writes, as the yardstick for voterlab's speed.
 *
 *   gcc -O3 -march=native -DM=OPINIONS [-DVARIANT] baseline.c -lm
 *   a.out async|sync|complete GRAPH Q RUNS STEP SAMPLES SEED NOISE ZEALOTS ENDLESS
 *
 * GRAPH holds native 32-bit integers: N, then for a network the CSR offsets and neighbours. On a network each opinion has
 * ZEALOTS zealots, and if ENDLESS is 1 a run goes on to consensus. It prints the seconds that the updates took, without
 * placing or observing, and then a line for each run with rho at the times STEP, 2 STEP and so on.
 *
 * VARIANT is a model with uneven rates on a network: STRENGTH 1/0.9; BILINGUALS; PARTISANS; WEIGHTS, with each edge's share of its node's weights
 * as a float after the neighbours; DEGREE for an activity equal to the degree; or REWIRING. A directed graph needs no loop of its own.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
  uint64_t s[4];
} Random;

static inline uint64_t rotate(uint64_t x, int k) { return x << k | x >> (64 - k); }

/* xoshiro256++ */
static inline uint64_t draw(Random *r) {
  uint64_t *s = r->s, result = rotate(s[0] + s[3], 23) + s[0], shifted = s[1] << 17;
  s[2] ^= s[0], s[3] ^= s[1], s[1] ^= s[2], s[0] ^= s[3], s[2] ^= shifted, s[3] = rotate(s[3], 45);
  return result;
}

static inline double uniform(Random *r) { return (draw(r) >> 11) * 0x1p-53; }

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

enum { STEPS = 4096 };

#ifdef PARTISANS
#define WEAKER (0.4 / 0.6)
#else
#define WEAKER 0.9
#endif

typedef struct {
  int n, zealots, noisy, endless;
  const int *offsets, *neighbours;
  /* The threshold for c of k neighbours is at rows[k] + c, in units of 2^-31. */
  const int *rows;
  const uint32_t *table;
  /* By node whether it is a zealot, or for PARTISANS its side. */
  uint8_t *fixed;
  /* For STRENGTH and PARTISANS, the thresholds of the weaker change come so much later. */
  int later;
  /* For WEIGHTS: by edge its share, and the power at each of STEPS steps of the share. */
  const float *shares, *powers;
} Model;

static inline uint8_t update(Model m, const uint8_t *state, int node, uint32_t chance) {
  int from = m.offsets[node], k = m.offsets[node + 1] - from, own = state[node];
  if (m.zealots && m.fixed[node]) return own;
  const uint32_t *row = m.table + m.rows[k];
#ifdef WEIGHTS
  float x = 0;
  for (int e = from; e < from + k; e++) x += m.shares[e] * (state[m.neighbours[e]] ^ own);
  int at = x *= STEPS;
  return own ^ (chance < m.powers[at] + (x - at) * (m.powers[at + 1] - m.powers[at]));
#elif defined BILINGUALS
  int zeros = 0, ones = 0;
  for (int e = from; e < from + k; e++) zeros += state[m.neighbours[e]] == 0, ones += state[m.neighbours[e]] == 1;
  uint32_t first = row[own == 2 ? k - ones : own ? zeros : ones] / 2, second = own == 2 ? row[k - zeros] / 2 : 0;
  static const uint8_t next[3][3] = {{0, 0, 2}, {1, 1, 2}, {2, 1, 0}};
  return next[own][(chance < first) + (chance < first + second)];
#elif defined PARTISANS
  int opposed = 0;
  for (int e = from; e < from + k; e++) opposed += state[m.neighbours[e]] ^ own;
  return own ^ (chance < row[opposed + (m.later & -(m.fixed[node] == own))]);
#elif M == 2
#ifdef STRENGTH
  row += m.later & (own - 1);
#endif
  int opposed = 0;
  for (int e = from; e < from + k; e++) opposed += state[m.neighbours[e]] ^ own;
  return own ^ (chance < row[opposed]);
#else
  int counts[M] = {0}, taken = 0;
  for (int e = from; e < from + k; e++) counts[state[m.neighbours[e]]]++;
  uint32_t sum = 0;
  for (int a = 0; a < M; a++) taken += (sum += row[counts[a]] & -(a != own)) <= chance;
  return taken < M ? taken : own;
#endif
}

static double rho(Model m, const uint8_t *state) {
  long active = 0;
  for (int node = 0; node < m.n; node++)
    for (int e = m.offsets[node]; e < m.offsets[node + 1]; e++) active += state[m.neighbours[e]] != state[node];
  return (double)active / m.offsets[m.n];
}

/* Takes so many ticks, and returns the seconds. */
static double advance(Model m, int sync, long ticks, uint8_t *state, uint8_t *next, Random *shared) {
  Random r = *shared;
  double start = now();
  for (long tick = 0; !sync && tick < ticks; tick++) {
    uint64_t bits = draw(&r);
#ifdef DEGREE
    int node = m.neighbours[(bits >> 32) * m.offsets[m.n] >> 32];
#else
    int node = (bits >> 32) * m.n >> 32;
#endif
    state[node] = update(m, state, node, bits & 0x7fffffff);
  }
  for (long tick = 0; sync && tick < ticks; tick++) {
    for (int node = 0; node < m.n; node++) next[node] = update(m, state, node, draw(&r) >> 33);
    memcpy(state, next, m.n);
  }
  *shared = r;
  return now() - start;
}

static int agrees(Model m, const uint8_t *state) { return !m.noisy && !memcmp(state, state + 1, m.n - 1); }

static double on_network(Model m, int sync, double lambda, double step, int samples, Random *r, double *out) {
  uint8_t *state = calloc(m.n, 1), *next = malloc(m.n);
  for (int node = 0; node < m.n; node++) {
    int other = (draw(r) >> 32) * (node + 1) >> 32;
    state[node] = state[other], state[other] = node % M;
    m.fixed[node] = m.fixed[other], m.fixed[other] = node < M * m.zealots;
  }
#ifdef PARTISANS
  for (int node = 0; node < m.n; node++) {
    int other = (draw(r) >> 32) * (node + 1) >> 32;
    m.fixed[node] = m.fixed[other], m.fixed[other] = node % 2;
  }
  lambda *= 0.6;
#endif
  double seconds = 0, rate = lambda * (sync ? 1 : m.n);
#ifdef DEGREE
  rate = lambda * m.offsets[m.n];
#endif
  long ticks = 0, stretch = sync ? 4 : 4L * m.n;
  for (int sample = 0; (sample < samples || m.endless) && !agrees(m, state); sample++) {
    for (long until = (sample + 1) * step * rate + 1e-9; ticks < until && !agrees(m, state);) {
      long count = until - ticks < stretch ? until - ticks : stretch;
      seconds += advance(m, sync, count, state, next, r), ticks += count;
    }
    if (sample < samples) out[sample] = rho(m, state);
  }
  free(state), free(next);
  return seconds;
}

#ifdef REWIRING
/* Two opinions on rows of a fixed room. With the chance 0.3 a node that would change moves an active link to a like-minded stranger. */
enum { ROOM = 64 };
typedef struct {
  int degree, others[ROOM - 1];
} Row;

static inline int below(Random *r, int bound) { return (draw(r) >> 32) * bound >> 32; }

static inline int place_in(const Row *row, int node) {
  int at = row->degree;
  while (at-- && row->others[at] != node) continue;
  return at;
}

static double with_rewiring(Model m, double q, double step, int samples, Random *shared, double *out) {
  static uint32_t chances[ROOM][ROOM];
  for (int k = 1; k < ROOM; k++)
    for (int c = 0; c <= k; c++) chances[k][c] = pow((double)c / k, q) * 0x1p31;
  Random r = *shared;
  Row *rows = malloc(m.n * sizeof(Row));
  uint8_t *state = calloc(m.n, 1);
  /* The nodes of opinion 0 come first in the order. */
  int *order = malloc(m.n * sizeof(int)), *rank = malloc(m.n * sizeof(int)), zeros = m.n / 2;
  for (int node = 0; node < m.n; node++) {
    int other = below(&r, node + 1);
    order[node] = order[other], order[other] = node;
    rows[node].degree = m.offsets[node + 1] - m.offsets[node];
    memcpy(rows[node].others, m.neighbours + m.offsets[node], rows[node].degree * sizeof(int));
  }
  for (int at = 0; at < m.n; at++) rank[order[at]] = at, state[order[at]] = at >= zeros;
  long active = rho(m, state) * m.offsets[m.n] / 2 + 0.5;
  double start = now();
  for (int sample = 0; sample < samples; out[sample++] = 2.0 * active / m.offsets[m.n]) {
    for (long tick = step * m.n; tick > 0 && active; tick--) {
      uint64_t bits = draw(&r);
      int node = (bits >> 32) * m.n >> 32, own = state[node], opposed = 0;
      Row *row = rows + node;
      for (int at = 0; at < row->degree; at++) opposed += state[row->others[at]] ^ own;
      if ((bits & 0x7fffffff) >= chances[row->degree][opposed]) continue;
      int alike = own ? m.n - zeros : zeros;
      if (below(&r, 10) >= 3) {
        int border = own ? zeros++ : --zeros, moved = order[border];
        order[rank[moved] = rank[node]] = moved, order[rank[node] = border] = node;
        state[node] = !own, active += row->degree - 2 * opposed;
      } else if (alike > 1 + row->degree - opposed) {
        int at = 0, partner = node;
        for (int skip = below(&r, opposed); (skip -= state[row->others[at]] ^ own) >= 0;) at++;
        while (partner == node || place_in(row, partner) >= 0) partner = order[own * zeros + below(&r, alike)];
        if (rows[partner].degree == ROOM - 1) exit(1);
        Row *former = rows + row->others[at];
        former->others[place_in(former, node)] = former->others[former->degree - 1], former->degree--;
        row->others[at] = partner, rows[partner].others[rows[partner].degree++] = node, active--;
      }
    }
  }
  double seconds = now() - start;
  *shared = r;
  free(rows), free(state), free(order), free(rank);
  return seconds;
}
#endif

/* Gillespie's method on the counts, with pull[c] = (c / (N - 1))^q + NOISE. */
static double on_complete(int n, const double *pull, double step, int samples, Random *shared, double *out) {
  double start = now();
  Random r = *shared;
  int counts[M];
  for (int a = 0; a < M; a++) counts[a] = n / M + (a < n % M);
  double time = 0;
  for (int sample = 0;;) {
    double gains[M], total = 0;
    for (int a = 0; a < M; a++) gains[a] = total += (n - counts[a]) * pull[counts[a]];
    if (total == 0) break;
    for (time -= log(1 - uniform(&r)) / total; sample < samples && (sample + 1) * step < time; sample++)
      for (int a = 0; a < M; a++) out[sample] += (double)counts[a] * (n - counts[a]) / n / (n - 1);
    if (sample == samples) break;
    uint64_t bits = draw(&r);
    int to = 0, from = 0;
    for (int a = 0; a < M - 1; a++) to += gains[a] <= (uint32_t)bits * 0x1p-32 * total;
    int node = (bits >> 32) * (n - counts[to]) >> 32;
    for (int a = 0; a < M - 1; a++) from += (node -= a == to ? 0 : counts[a]) >= 0;
    counts[from]--, counts[to]++;
  }
  *shared = r;
  return now() - start;
}

static int *read_integers(FILE *file, size_t count) {
  int *values = malloc(count * sizeof(int));
  if (!file || fread(values, sizeof(int), count, file) != count) fputs("cannot read the graph\n", stderr), exit(1);
  return values;
}

int main(int argc, char **argv) {
  if (argc != 11) return 2;
  int complete = !strcmp(argv[1], "complete"), runs = atoi(argv[4]), samples = atoi(argv[6]);
  double q = atof(argv[3]), step = atof(argv[5]), noise = atof(argv[8]);
  double lambda = (q < 1 ? pow(M - 1, 1 - q) : 1) + (M - 1) * noise, seconds = 0;
  Random r = {{atoll(argv[7]), 1, 2, 3}};
  for (int i = 0; i < 100; i++) draw(&r);
  FILE *file = fopen(argv[2], "rb");
  Model m = {.n = *read_integers(file, 1), .zealots = atoi(argv[9]), .noisy = noise > 0, .endless = atoi(argv[10])};
  double *pull = calloc(m.n + 1, sizeof(double)), *out = calloc((size_t)runs * samples, sizeof(double));
  if (complete) {
    for (int c = 0; c < m.n; c++) pull[c] = pow(c / (m.n - 1.0), q) + noise;
  } else {
    m.offsets = read_integers(file, m.n + 1), m.neighbours = read_integers(file, m.offsets[m.n]);
    int *rows = calloc(m.n, sizeof(int));
    uint32_t *table = calloc(2L * (m.offsets[m.n] + m.n + 1), sizeof(uint32_t));
    int used = 1;
    for (int node = 0; node < m.n; node++) {
      int k = m.offsets[node + 1] - m.offsets[node];
      if (rows[k]) continue;
      rows[k] = used;
      for (int c = 0; c <= k; c++) table[used++] = ((c ? pow((double)c / k, q) : 0) + noise) / lambda * 0x1p31;
    }
    m.later = used;
    for (int i = 0; i < used; i++) table[used + i] = WEAKER * table[i];
#ifdef WEIGHTS
    static float powers[STEPS + 2];
    for (int i = 0; i < STEPS + 2; i++) powers[i] = pow((double)i / STEPS, q) * 0x1p31;
    m.shares = (float *)read_integers(file, m.offsets[m.n]), m.powers = powers;
#endif
    m.rows = rows, m.table = table, m.fixed = calloc(m.n, 1);
  }
  for (int run = 0; run < runs; run++) {
    double *rhos = out + (size_t)run * samples;
#ifdef REWIRING
    seconds += with_rewiring(m, q, step, samples, &r, rhos);
    continue;
#endif
    seconds += complete ? on_complete(m.n, pull, step, samples, &r, rhos)
                        : on_network(m, !strcmp(argv[1], "sync"), lambda, step, samples, &r, rhos);
  }
  printf("%.9f\n", seconds);
  for (size_t i = 0; i < (size_t)runs * samples; i++) printf("%.9f%c", out[i], (i + 1) % samples ? ' ' : '\n');
  return 0;
}
