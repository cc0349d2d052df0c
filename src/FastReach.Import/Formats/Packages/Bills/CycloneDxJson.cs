using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>CycloneDX in JSON.</summary>
internal sealed class CycloneDxJson(ReadContext context, CycloneDx bill)
{
    private readonly JsonCursor _json = new(context.Window);

    public void Read()
    {
        foreach (string key in _json.Document())
        {
            if (key == "specVersion")
                BillText.RequireAtMost(context.Input, _json.Line, _json.Text, CycloneDx.NewestVersion);
            else if (key == "metadata")
                ReadRoot();
            else if (key is "components" or "services")
                ReadComponents();
            else if (key == "dependencies")
                _json.ReadEach(ReadDependency);
        }
    }

    private void ReadRoot()
    {
        foreach (var _ in _json.At("component").Where(component => component.IsObject))
            ReadComponent(isRoot: true);
    }

    private void ReadComponents()
    {
        foreach (var _ in _json.Items())
            ReadComponent(isRoot: false);
    }

    private void ReadComponent(bool isRoot)
    {
        var component = new BillEntry(_json.Line);
        foreach (string key in _json.Members())
        {
            if (key == "bom-ref")
                component.Key = _json.Text;
            else if (CycloneDx.IsField(key))
                CycloneDx.SetField(component, key, _json.Text);
            else if (key is "components" or "services")
                ReadComponents();
        }

        bill.AddComponent(component, isRoot);
    }

    private void ReadDependency()
    {
        string from = "";
        var needs = new List<string>();
        foreach (string key in _json.Members())
        {
            if (key == "ref")
                from = _json.Text;
            else if (key == "dependsOn")
                needs.AddRange(_json.Items().Select(item => item.Text));
        }

        if (from == "")
            throw _json.Error(CycloneDx.HasNoRef);
        bill.AddDependency(from, needs);
    }
}
