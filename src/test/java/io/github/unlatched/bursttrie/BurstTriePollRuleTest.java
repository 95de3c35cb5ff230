package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.PollRuleSuite;

class BurstTriePollRuleTest extends PollRuleSuite {
  BurstTriePollRuleTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
