/* The loop that a careful researcher writes, as the yardstick for voterlab's speed.
 *
 *   gcc -O3 -march=native -DM=OPINIONS baseline.c -lm
 *   a.out async|sync|complete GRAPH Q RUNS STEP SAMPLES SEED
 *
 * GRAPH holds native 32-bit integers: N, then for a network the CSR offsets and neighbours. It prints the seconds taken,
 * and then a line for each run with rho at the times STEP, 2 STEP and so on.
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

typedef struct {
  int n;
  const int *offsets, *neighbours;
  /* The threshold for c of k neighbours is at k (k + 1) / 2 + c, in units of 2^-31. */
  const uint32_t *table;
} Model;

static inline uint8_t update(Model m, const uint8_t *state, int node, uint32_t chance) {
  int from = m.offsets[node], k = m.offsets[node + 1] - from, own = state[node];
  const uint32_t *row = m.table + (size_t)k * (k + 1) / 2;
#if M == 2
  int opposed = 0;
  for (int e = from; e < from + k; e++) opposed += state[m.neighbours[e]] ^ own;
  return own ^ (chance < row[opposed]);
#else
  int counts[M] = {0}, taken = 0;
  for (int e = from; e < from + k; e++) counts[state[m.neighbours[e]]]++;
  counts[own] = 0;
  uint32_t sum = 0;
  for (int a = 0; a < M; a++) taken += (sum += row[counts[a]]) <= chance;
  return taken < M ? taken : own;
#endif
}

static double rho(Model m, const uint8_t *state) {
  long active = 0;
  for (int node = 0; node < m.n; node++)
    for (int e = m.offsets[node]; e < m.offsets[node + 1]; e++) active += state[m.neighbours[e]] != state[node];
  return (double)active / m.offsets[m.n];
}

static void on_network(Model m, int sync, double lambda, double step, int samples, Random *shared, double *out) {
  Random r = *shared;
  uint8_t *state = malloc(m.n), *next = malloc(m.n);
  for (int node = 0; node < m.n; node++) {
    int other = (draw(&r) >> 32) * (node + 1) >> 32;
    state[node] = state[other], state[other] = node % M;
  }
  long ticks = 0;
  for (int sample = 0; sample < samples; sample++) {
    long until = (sample + 1) * step * lambda * (sync ? 1 : m.n) + 1e-9;
    for (; !sync && ticks < until; ticks++) {
      uint64_t bits = draw(&r);
      int node = (bits >> 32) * m.n >> 32;
      state[node] = update(m, state, node, bits & 0x7fffffff);
    }
    for (; sync && ticks < until; ticks++) {
      for (int node = 0; node < m.n; node++) next[node] = update(m, state, node, draw(&r) >> 33);
      uint8_t *old = state;
      state = next, next = old;
    }
    if ((out[sample] = rho(m, state)) == 0) break;
  }
  free(state), free(next);
  *shared = r;
}

/* Gillespie's method on the counts, with pull[c] = (c / (N - 1))^q. */
static void on_complete(int n, const double *pull, double step, int samples, Random *shared, double *out) {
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
}

static int *read_integers(FILE *file, size_t count) {
  int *values = malloc(count * sizeof(int));
  if (!file || fread(values, sizeof(int), count, file) != count) fputs("cannot read the graph\n", stderr), exit(1);
  return values;
}

int main(int argc, char **argv) {
  if (argc != 8) return 2;
  int complete = !strcmp(argv[1], "complete"), runs = atoi(argv[4]), samples = atoi(argv[6]);
  double q = atof(argv[3]), step = atof(argv[5]), lambda = q < 1 ? pow(M - 1, 1 - q) : 1;
  Random r = {{atoll(argv[7]), 1, 2, 3}};
  for (int i = 0; i < 100; i++) draw(&r);
  FILE *file = fopen(argv[2], "rb");
  Model m = {.n = *read_integers(file, 1)};
  double *pull = calloc(m.n + 1, sizeof(double)), *out = calloc((size_t)runs * samples, sizeof(double));
  if (complete) {
    for (int c = 1; c < m.n; c++) pull[c] = pow(c / (m.n - 1.0), q);
  } else {
    m.offsets = read_integers(file, m.n + 1), m.neighbours = read_integers(file, m.offsets[m.n]);
    size_t top = 0;
    for (int i = 0; i < m.n; i++) top = fmax(top, m.offsets[i + 1] - m.offsets[i]);
    uint32_t *table = calloc((top + 1) * (top + 2) / 2, sizeof(uint32_t));
    for (size_t k = 1; k <= top; k++)
      for (size_t c = 1; c <= k; c++) table[k * (k + 1) / 2 + c] = pow((double)c / k, q) / lambda * 0x1p31;
    m.table = table;
  }
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  for (int run = 0; run < runs; run++) {
    if (complete) on_complete(m.n, pull, step, samples, &r, out + (size_t)run * samples);
    else on_network(m, !strcmp(argv[1], "sync"), lambda, step, samples, &r, out + (size_t)run * samples);
  }
  clock_gettime(CLOCK_MONOTONIC, &end);
  printf("%.9f\n", end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) * 1e-9);
  for (size_t i = 0; i < (size_t)runs * samples; i++) printf("%.9f%c", out[i], (i + 1) % samples ? ' ' : '\n');
  return 0;
}
