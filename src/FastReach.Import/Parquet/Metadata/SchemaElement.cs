namespace FastReach.Import.Parquet.Metadata;

internal enum PhysicalType
{
    Boolean,
    Int32,
    Int64,
    Int96,
    Float,
    Double,
    ByteArray,
    FixedLengthByteArray,
}

internal enum Repetition
{
    Required,
    Optional,
    Repeated,
}

/// <summary>The logical and converted types, as far as they change how a value is read.</summary>
internal enum Annotation
{
    None,
    Text,
    Unsigned,
    Decimal,
    Date,
    Milliseconds,
    Microseconds,
    Nanoseconds,
    Uuid,
    Float16,
    Interval,
    List,
    Map,
    Variant,
}

/// <summary>A node of the schema's tree, which the footer lists depth first.</summary>
internal sealed class SchemaElement
{
    public string Name { get; private set; } = "";

    /// <summary>Null for a group.</summary>
    public PhysicalType? Type { get; private set; }

    /// <summary>The bytes of a value of fixed length.</summary>
    public int Length { get; private set; }

    public Repetition Repetition { get; private set; }

    public int ChildCount { get; private set; }

    public Annotation Annotation { get; private set; }

    /// <summary>The digits of a decimal that follow its point.</summary>
    public int Scale { get; private set; }

    public static SchemaElement Parse(ref ThriftReader thrift)
    {
        var element = new SchemaElement();
        for (int field = 0; thrift.NextField(ref field); )
        {
            switch (field)
            {
                case 1:
                    element.Type = (PhysicalType)thrift.Int();
                    break;
                case 2:
                    element.Length = thrift.Int();
                    break;
                case 3:
                    element.Repetition = (Repetition)thrift.Int();
                    break;
                case 4:
                    element.Name = thrift.Text();
                    break;
                case 5:
                    element.ChildCount = thrift.Int();
                    break;
                case 6:
                    element.Annotation = OfConvertedType(thrift.Int());
                    break;
                case 7:
                    element.Scale = thrift.Int();
                    break;
                case 10:
                    element.ParseLogicalType(ref thrift);
                    break;
                default:
                    thrift.Skip();
                    break;
            }
        }

        return element;
    }

    private static Annotation OfConvertedType(int type) =>
        type switch
        {
            0 or 4 or 19 => Annotation.Text, // UTF8, ENUM, JSON
            1 or 2 => Annotation.Map,
            3 => Annotation.List,
            5 => Annotation.Decimal,
            6 => Annotation.Date,
            9 => Annotation.Milliseconds,
            10 => Annotation.Microseconds,
            >= 11 and <= 14 => Annotation.Unsigned,
            21 => Annotation.Interval,
            _ => Annotation.None,
        };

    /// <summary>
    /// It overrides the converted type, which comes before it, unless it is of a kind that is not known.
    /// </summary>
    private void ParseLogicalType(ref ThriftReader thrift)
    {
        for (int kind = 0; thrift.NextField(ref kind); )
        {
            Annotation = kind switch
            {
                1 or 4 or 12 => Annotation.Text, // STRING, ENUM, JSON
                2 => Annotation.Map,
                3 => Annotation.List,
                5 => Annotation.Decimal,
                6 => Annotation.Date,
                14 => Annotation.Uuid,
                15 => Annotation.Float16,
                16 => Annotation.Variant,
                _ => Annotation,
            };
            ParseParameters(ref thrift, kind);
        }
    }

    private void ParseParameters(ref ThriftReader thrift, int kind)
    {
        const int DecimalType = 5;
        const int TimestampType = 8;
        const int IntType = 10;
        for (int field = 0; thrift.NextField(ref field); )
        {
            switch (kind, field)
            {
                case (DecimalType, 1):
                    Scale = thrift.Int();
                    break;
                case (TimestampType, 2):
                    Annotation = OfTimeUnit(thrift.UnionCase());
                    break;
                case (IntType, 2):
                    Annotation = thrift.Bool() ? Annotation.None : Annotation.Unsigned;
                    break;
                default:
                    thrift.Skip();
                    break;
            }
        }
    }

    private static Annotation OfTimeUnit(int unit) =>
        unit switch
        {
            1 => Annotation.Milliseconds,
            2 => Annotation.Microseconds,
            3 => Annotation.Nanoseconds,
            _ => Annotation.None,
        };
}
