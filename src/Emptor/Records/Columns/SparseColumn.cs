namespace Emptor.Records;

/// <summary>
/// One column of a sparse matrix. A schema scales it without centring it, so that its zeros stay zeros.
/// </summary>
internal sealed class SparseColumn(string name, SparseMatrix matrix, int index) : NumericColumn(name)
{
    public SparseMatrix Matrix => matrix;

    public int Index => index;

    public override int Length => matrix.RowCount;

    public override double this[int row]
    {
        get
        {
            int place = matrix.Indices(row).BinarySearch(index);
            return place >= 0 ? matrix.Values(row)[place] : 0;
        }
    }
}
