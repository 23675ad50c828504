# Writes a problem with an objective. Usage: awk -v family=NAME -v n=SIZE -f families.awk

function declare(name, low, high) {
  printf "(declare-const %s Int)(assert (<= %s %s %s))\n", name, low, name, high
}

function all(prefix, count,    i, text) {
  for (i = 0; i < count; i++) text = text " " prefix i
  return text
}

# The total size of the items in one bin. The sizes are 4, 5 and 7 in turn.
function load(bin,    i, text) {
  for (i = 0; i < n; i++) text = text sprintf(" (ite (= x%d %d) %d 0)", i, bin, substr("457", i % 3 + 1, 1))
  return "(+" text ")"
}

# The fewest colours for n groups of two, where only the members of a group may share one.
function colouring(    i, j) {
  declare("top", 1, 2 * n)
  for (i = 0; i < 2 * n; i++) {
    declare("x" i, 1, "top")
    for (j = 0; j < i - i % 2; j++) printf "(assert (distinct x%d x%d))\n", j, i
  }
  print "(minimize top)"
}

# The fewest bins of size 11 for n items.
function packing(    i, used) {
  for (i = 0; i < n; i++) declare("x" i, 0, n - 1)
  for (i = 0; i < n; i++) {
    printf "(declare-const u%d Bool)(assert (<= %s (ite u%d 11 0)))\n", i, load(i), i
    used = used " (ite u" i " 1 0)"
  }
  print "(minimize (+" used "))"
}

# The earliest end of n jobs on five machines.
function makespan(    i) {
  declare("end", 0, 7 * n)
  for (i = 0; i < n; i++) declare("x" i, 0, 4)
  for (i = 0; i < 5; i++) printf "(assert (<= %s end))\n", load(i)
  print "(minimize end)"
}

# The widest gap between n points of the unit interval.
function spacing(    i, j) {
  print "(declare-const gap Real)"
  for (i = 0; i < n; i++) {
    printf "(declare-const x%d Real)(assert (<= 0.0 x%d 1.0))\n", i, i
    for (j = 0; j < i; j++) printf "(assert (or (>= (- x%d x%d) gap) (>= (- x%d x%d) gap)))\n", i, j, j, i
  }
  print "(maximize gap)"
}

# As many of n guests as possible, each on one of n - 2 seats.
function soft(    i, j, seat) {
  for (i = 0; i < n; i++) {
    for (seat = 0; seat < n - 2; seat++) {
      printf "(declare-const s%d_%d Bool)\n", i, seat
      for (j = 0; j < i; j++) printf "(assert (not (and s%d_%d s%d_%d)))\n", j, seat, i, seat
    }
    print "(assert-soft (or" all("s" i "_", n - 2) "))"
  }
}

# The cheapest way to give n workers different tasks. The costs leave no symmetry.
function assignment(    i, task, state, costs) {
  state = 1
  for (i = 0; i < n; i++) {
    declare("x" i, 1, n)
    for (task = 1; task <= n; task++) {
      state = state * 75 % 65537
      costs = costs sprintf(" (ite (= x%d %d) %d 0)", i, task, 1 + state % 100)
    }
  }
  print "(assert (distinct" all("x", n) "))\n(minimize (+" costs "))"
}

BEGIN {
  if (family == "colouring") colouring()
  else if (family == "packing") packing()
  else if (family == "makespan") makespan()
  else if (family == "spacing") spacing()
  else if (family == "soft") soft()
  else if (family == "assignment") assignment()
  else {
    print "unknown family: " family >"/dev/stderr"
    exit 64
  }
  print "(check-sat)\n(get-objectives)"
}
