// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef simoom_Archive_H
#define simoom_Archive_H

#include "UList.H"

#include <map>
#include <string>

namespace Foam
{
namespace simoom
{

// Named blocks of raw bytes. One list of calls serves both to save and to restore a state.
class Archive
{
    const bool saving_;
    std::map<std::string, std::string> blocks_;

    void transferBytes(const std::string& name, void* data, size_t size);

public:
    // An empty archive, to save into.
    Archive();

    // An archive to restore from.
    Archive(const char* bytes, size_t size);

    std::string bytes() const;

    // Saves a text, or tells whether the saved one is the same.
    bool matches(const std::string& name, const std::string& text);

    template<class Type>
    void value(const std::string& name, Type& value)
    {
        transferBytes(name, &value, sizeof(Type));
    }

    template<class Type>
    void list(const std::string& name, UList<Type>& values)
    {
        transferBytes(name, values.data(), values.size()*sizeof(Type));
    }
};

}
}
#endif
