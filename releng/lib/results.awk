# Reads Surefire's reports. Names the tests that failed, and ends with the count of all. The variable status is Maven's.
# It prints at most 112 lines, since a CI server may keep only the end of a log.
BEGIN { DETAILED = 10; NAMED = 30; LINES = 4; FRAMES = 4; WIDTH = 240 }

function unescape(text) {
  gsub(/&#1[03];/, " ", text); gsub(/&lt;/, "<", text); gsub(/&gt;/, ">", text)
  gsub(/&quot;/, "\"", text); gsub(/&apos;/, "'", text); gsub(/&amp;/, "\\&", text)
  return text
}

function attribute(key) {
  if (!match($0, " " key "=\"[^\"]*\"")) return ""
  return unescape(substr($0, RSTART + length(key) + 3, RLENGTH - length(key) - 4))
}

function show(text) {
  print (length(text) > WIDTH ? substr(text, 1, WIDTH) "..." : text)
}

/^ *<testcase / {
  tests++; counted = tracing = 0
  class = attribute("classname"); method = attribute("name")
}

!tracing && !counted && /^ *<skipped[ >\/]/ { skipped++; counted = 1 }

!tracing && !counted && /^ *<(failure|error)[ >\/]/ {
  failed++; counted = 1
  if (failed <= NAMED) show("FAILED " class (method == "" || method == class ? "" : "." method))
  lines = frames = framed = 0
  tracing = $0 !~ /^[^>]*\/>/
  if (!tracing && failed <= DETAILED) show("  " attribute("type") ": " attribute("message"))
  sub(/^[^>]*>/, "")
  literal = sub(/^<!\[CDATA\[/, "")
}

# The stack trace, which begins with the message.
tracing {
  if (sub(/(\]\]>)?<\/(failure|error)>.*/, "")) tracing = 0
  if (failed > DETAILED || $0 == "") next
  text = literal ? $0 : unescape($0)
  if (text ~ /^\tat /) {
    framed = 1
    if (text ~ /[ \/]org\.loopwright\./ && frames++ < FRAMES) show("    " substr(text, 2))
  } else if ((!framed || text ~ /^Caused by: /) && lines++ < LINES) show("  " text)
}

END {
  if (failed > NAMED) print "... and " failed - NAMED " more, in tests/*/target/surefire-reports"
  passed = tests - failed - skipped
  # A failure that is no test's, such as a check or the compiler, counts as one.
  if (!failed && (status || !passed)) failed = 1
  printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
  exit failed > 0
}
