# Writes about `bytes` bytes of SMT-LIB in one `shape`, with no check. Every constraint is stated
# for two twin sets of variables, so that analysis has a symmetry to find.
function pick() { return int(rand() * count) }
function emit(text) { written += length(text) + 1; print text }
function twins(text, copy) {
  copy = text
  gsub(/#/, "x", text)
  gsub(/#/, "y", copy)
  emit(text)
  emit(copy)
}
function literal() { return rand() < 0.5 ? "#" pick() : "(not #" pick() ")" }
function atom() {
  return "(<= (+ (* " 2 + int(rand() * 9) " #" pick() ") #" pick() ") " int(rand() * 1000) ")"
}
BEGIN {
  srand(1)
  count = int(bytes / 1000) + 2
  for (i = 0; i < count; i++) twins("(declare-fun #" i " () " (shape == "clauses" ? "Bool" : "Int") ")")
  if (shape == "clauses") {
    while (written < bytes) twins("(assert (or " literal() " " literal() " " literal() "))")
  } else if (shape == "arithmetic") {
    while (written < bytes) twins("(assert (or " atom() " " atom() "))")
  } else {
    # Lets 1000 deep, each value used twice, as verifiers write them.
    while (written < bytes) {
      text = "(assert (let ((?0 " atom() "))"
      closers = "))"
      for (i = 1; i < 1000 && written + 2 * length(text) < bytes; i++) {
        text = text " (let ((?" i " (" (i % 2 ? "or" : "and") " ?" i - 1 " (=> " atom() " ?" int(i / 2) "))))"
        closers = closers ")"
      }
      twins(text " ?" i - 1 closers)
    }
  }
}
