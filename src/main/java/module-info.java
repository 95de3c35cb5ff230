/** Non-blocking concurrent collections. */
module io.github.unlatched {
  requires static org.jspecify;

  exports io.github.unlatched.bursttrie;
  exports io.github.unlatched.expander;
  exports io.github.unlatched.hashtrie;
  exports io.github.unlatched.keys;
  exports io.github.unlatched.resizable;
  exports io.github.unlatched.skiptree;
  exports io.github.unlatched.waitfree;
}
