import test from 'ava';

import { runCampaign } from '../../support/campaign.js';

test('60 random fault schedules end with no hang, leak, stray write or damaged frame', async (t) => {
  const { completed, failedWithCause, hits } = await runCampaign({ boards: 10, schedules: 6 });

  t.is(completed + failedWithCause, 60);
  t.true(completed > 0 && failedWithCause > 0 && hits > 60);
});
