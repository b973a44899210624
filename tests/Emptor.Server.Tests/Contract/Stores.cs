namespace Emptor.Server.Tests.Contract;

// Every suite in this folder runs on both stores.
public class SellingOnSqlite() : SellingTests(onPostgres: false);

[Slow]
public class SellingOnPostgres() : SellingTests(onPostgres: true);

public class OperatingOnSqlite() : OperatingTests(onPostgres: false);

[Slow]
public class OperatingOnPostgres() : OperatingTests(onPostgres: true);

public class PayoutsOnSqlite() : PayoutTests(onPostgres: false);

[Slow]
public class PayoutsOnPostgres() : PayoutTests(onPostgres: true);

public class ExportsOnSqlite() : ExportTests(onPostgres: false);

[Slow]
public class ExportsOnPostgres() : ExportTests(onPostgres: true);

public class RepeatsOnSqlite() : RepeatTests(onPostgres: false);

[Slow]
public class RepeatsOnPostgres() : RepeatTests(onPostgres: true);

public class SpentBudgetOnSqlite() : SpentBudgetTests(onPostgres: false);

[Slow]
public class SpentBudgetOnPostgres() : SpentBudgetTests(onPostgres: true);

public class WholeBillOnSqlite() : WholeBillTests(onPostgres: false);

[Slow]
public class WholeBillOnPostgres() : WholeBillTests(onPostgres: true);

public class PayoutFetchesOnSqlite() : PayoutFetchTests(onPostgres: false);

[Slow]
public class PayoutFetchesOnPostgres() : PayoutFetchTests(onPostgres: true);

public class SealedOnSqlite() : SealedTests(onPostgres: false);

[Slow]
public class SealedOnPostgres() : SealedTests(onPostgres: true);

public class ReviewOnSqlite() : ReviewTests(onPostgres: false);

[Slow]
public class ReviewOnPostgres() : ReviewTests(onPostgres: true);

public class CorrectionsOnSqlite() : CorrectionTests(onPostgres: false);

[Slow]
public class CorrectionsOnPostgres() : CorrectionTests(onPostgres: true);

public class DraftsOnSqlite() : DraftTests(onPostgres: false);

[Slow]
public class DraftsOnPostgres() : DraftTests(onPostgres: true);

public class OwnRecordsOnSqlite() : OwnRecordTests(onPostgres: false);

[Slow]
public class OwnRecordsOnPostgres() : OwnRecordTests(onPostgres: true);

public class LabellingOnSqlite() : LabellingTests(onPostgres: false);

[Slow]
public class LabellingOnPostgres() : LabellingTests(onPostgres: true);

public class TiersOnSqlite() : TierTests(onPostgres: false);

[Slow]
public class TiersOnPostgres() : TierTests(onPostgres: true);

public class ImportsOnSqlite() : ImportedAnswerTests(onPostgres: false);

[Slow]
public class ImportsOnPostgres() : ImportedAnswerTests(onPostgres: true);

public class PoolCorrectionsOnSqlite() : PoolCorrectionTests(onPostgres: false);

[Slow]
public class PoolCorrectionsOnPostgres() : PoolCorrectionTests(onPostgres: true);

public class LiveSpotChecksOnSqlite() : LiveSpotCheckTests(onPostgres: false);

[Slow]
public class LiveSpotChecksOnPostgres() : LiveSpotCheckTests(onPostgres: true);

public class NumbersOnSqlite() : NumberTests(onPostgres: false);

[Slow]
public class NumbersOnPostgres() : NumberTests(onPostgres: true);

public class PoolSharesOnSqlite() : PoolShareTests(onPostgres: false);

[Slow]
public class PoolSharesOnPostgres() : PoolShareTests(onPostgres: true);
