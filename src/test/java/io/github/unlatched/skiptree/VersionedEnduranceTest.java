package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Churn;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

class VersionedEnduranceTest extends EnduranceSuite {
  VersionedEnduranceTest() {
    super(Bank::new);
  }

  /** Money moves to ever new accounts, under audits of which some are dropped unclosed. */
  private static final class Bank implements Churn {
    private static final int ACCOUNTS = 500;
    private static final long BALANCE = 100;

    private final ConcurrentSkipTreeMap<Long, Long> accounts =
        SkipTreeSubject.INSTANCE.map(KeyEncoding.forLongs(), 8);
    private final MapSnapshot<Long, Long> opening;

    Bank() {
      new SplittableRandom(-1).longs(ACCOUNTS).forEach(account -> accounts.put(account, BALANCE));
      opening = accounts.snapshot();
    }

    @Override
    public void step(SplittableRandom random) {
      Map.Entry<Long, Long> from = accounts.ceilingEntry(random.nextLong());
      Map.Entry<Long, Long> to = accounts.floorEntry(random.nextLong());
      long renamed = random.nextLong();
      if (random.nextInt(50) == 0) {
        MapSnapshot<Long, Long> seen = accounts.snapshot();
        audit(random.nextBoolean() ? seen : seen.descendingMap());
        if (random.nextInt(10) > 0) {
          seen.close();
        }
      } else if (from != null && to != null && !from.getKey().equals(to.getKey())) {
        accounts
            .batch()
            .expect(from.getKey(), from.getValue())
            .expect(to.getKey(), to.getValue())
            .expect(renamed, null)
            .remove(from.getKey())
            .put(renamed, from.getValue() - 1)
            .put(to.getKey(), to.getValue() + 1)
            .commit();
      }
    }

    @Override
    public void check() {
      SkipTreeSubject.INSTANCE.check(accounts);
      audit(accounts);
      assertEquals(Collections.nCopies(ACCOUNTS, BALANCE), List.copyOf(opening.values()));
    }

    private static void audit(Map<Long, Long> seen) {
      assertEquals(ACCOUNTS * BALANCE, seen.values().stream().mapToLong(money -> money).sum());
      assertEquals(ACCOUNTS, seen.size());
    }
  }
}
