package io.github.unlatched.skiptree;

import io.github.unlatched.contract.PollRuleSuite;

class SkipTreePollRuleTest extends PollRuleSuite {
  SkipTreePollRuleTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}
